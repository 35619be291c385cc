"""Libraries that a plan can do without, and that may end a whole process as they load."""

import os
import subprocess
import sys
from contextlib import suppress

# As with an old C++ runtime on Windows, or a processor that lacks an instruction.
_MAY_CRASH = {"numba": "numba", "ortools": "ortools.sat.python.cp_model"}
_LOAD_SECONDS = 60


def crashing_libraries(python_path: str) -> set[str]:
    """Each is tried in a process of its own. One that only raises is no danger: the planner copes with that."""
    found = set()
    for library, module in _MAY_CRASH.items():
        command = [sys.executable, "-P", "-c", f"try: import {module}\nexcept Exception: pass"]
        environment = os.environ | {"PYTHONPATH": python_path}
        with suppress(OSError, subprocess.TimeoutExpired):
            if subprocess.run(command, env=environment, capture_output=True, timeout=_LOAD_SECONDS).returncode:
                found.add(library)
    return found
