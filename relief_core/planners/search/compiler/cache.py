"""The folder that holds the compiled kernel, and whether what is in it is whole."""

import hashlib
import os
import platform
import shutil
import sys
import time
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from platformdirs import user_cache_path

from relief_core.model import BROKEN_PROMISE, FOREVER, NEVER_LEAVES
from relief_core.planners.run import COST_EPSILON

if TYPE_CHECKING:
    from filelock import BaseFileLock

_SEAL, _LOCK = "seal", "lock"
_UNUSED_DAYS = 30


def folder() -> Path:
    """Under NUMBA_CACHE_DIR or the user's own cache, named after all that the compiled code depends on."""
    given = os.environ.get("NUMBA_CACHE_DIR")
    return (
        Path(given).absolute() if given else user_cache_path("relief-planner", appauthor=False)
    ) / f"kernel-{_fingerprint()}"


def is_whole() -> bool:
    """Numba trusts its files: an emptied one raises for ever after, and a changed one could crash the process."""
    try:
        return (folder() / _SEAL).read_bytes() == _digest()
    except OSError:
        return False


def lock() -> "BaseFileLock":
    """Held by the process that compiles."""
    from filelock import FileLock  # Slow to import, and seldom needed.

    return FileLock(folder() / _LOCK)


def is_being_built() -> bool:
    if (folder() / _SEAL).exists() or not (folder() / _LOCK).exists():
        return False
    try:
        with lock().acquire(blocking=False):
            return False
    except OSError as error:
        return isinstance(error, TimeoutError)


def seal() -> None:
    """Vouch for the files as they are, and remove other releases' that have long been left alone."""
    (folder() / _SEAL).write_bytes(_digest())
    for other in folder().parent.glob(f"kernel-*/{_SEAL}"):
        with suppress(OSError):
            if time.time() - other.stat().st_atime > _UNUSED_DAYS * 86_400:
                shutil.rmtree(other.parent)


def clear() -> None:
    for path in (folder() / _SEAL, *folder().glob("*.nb*")):
        path.unlink(missing_ok=True)


def _digest() -> bytes:
    files = sorted(folder().glob("*.nb[ic]"))
    if not files:
        raise FileNotFoundError(folder())
    return hashlib.sha256(b"".join(path.name.encode() + path.read_bytes() for path in files)).hexdigest().encode()


@cache
def _fingerprint() -> str:
    here = Path(__file__).parent
    sources = [*sorted((here.parent / "kernel").glob("*.py")), here / "numba_kernel.py"]
    with suppress(ImportError, ValueError):
        if (numba := find_spec("numba")) is not None and numba.origin is not None:
            sources += Path(numba.origin).parent.glob("_version.py")
    facts = (
        sys.version_info[:2],
        sys.platform,
        platform.machine(),
        FOREVER,
        BROKEN_PROMISE,
        NEVER_LEAVES,
        COST_EPSILON,
    )
    return hashlib.sha256(b"".join(map(Path.read_bytes, sources)) + repr(facts).encode()).hexdigest()[:16]
