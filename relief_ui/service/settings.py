"""What the operator of a server can set, through environment variables."""

import os
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

from relief_core import InputError, Problem

MEGABYTE = 1024 * 1024

# The lowest and highest value of each whole-number setting.
_RANGES = {
    "max_scenarios": (1, 10_000_000),
    "max_storage_mb": (1, 10_000_000),
    "keep_days": (1, 100_000),
    "workers": (1, 256),
    "queue": (1, 10_000),
    "max_seconds": (1, 1_000_000),
    "max_memory_mb": (512, 10_000_000),
}


def usual_data_dir() -> Path:
    """Where this platform keeps a user's application data."""
    if sys.platform == "win32":
        base = os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local"
    elif sys.platform == "darwin":
        base = Path.home() / "Library" / "Application Support"
    else:
        base = os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share"
    return Path(base) / "relief-planner"


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Each field has a variable: `max_seconds` is RELIEF_MAX_SECONDS."""

    data_dir: Path = field(default_factory=usual_data_dir)
    max_scenarios: int = 5000
    max_storage_mb: int = 1000
    keep_days: int | None = None
    workers: int = 3
    queue: int = 32
    max_seconds: int = 600
    max_memory_mb: int = 2048

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> Self:
        """An empty variable counts as unset. Raises InputError naming every bad value."""
        values: dict[str, Any] = {}
        problems = []
        if folder := environment.get("RELIEF_DATA_DIR", "").strip():
            try:
                values["data_dir"] = Path(folder).expanduser().absolute()
            except RuntimeError:
                problems.append(Problem(f"RELIEF_DATA_DIR is {folder!r}, in no known home. Give the full path."))
        for name, (lowest, highest) in _RANGES.items():
            variable = f"RELIEF_{name.upper()}"
            if not (text := environment.get(variable, "").strip()):
                continue
            if text.isdecimal() and lowest <= float(text) <= highest:
                values[name] = int(text)
            else:
                mend = f"Set it to a whole number from {lowest} to {highest}, or leave it unset."
                problems.append(Problem(f"{variable} is {text!r}. {mend}"))
        if problems:
            raise InputError(problems)
        return cls(**values)
