"""Getting the compiled kernel without keeping a plan waiting: `python -m` this module compiles it for all to use."""

import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import ClassVar, NamedTuple

import numpy as np

from relief_core.planners.search.compiler import cache
from relief_core.planners.search.kernel.anneal import PRICE, Schedule, carry_out
from relief_core.planners.search.kernel.layout import Window
from relief_core.planners.search.kernel.relax import Market, raise_prices
from relief_core.planners.search.workspace import empty_market, empty_window


class Kernel(NamedTuple):
    """The entry points. Prices take too many steps to be tuned in plain Python."""

    carry_out: Callable[[Window, Schedule], int]
    raise_prices: Callable[[Market, int, int, float], float] | None = None


def _interpret(window: Window, schedule: Schedule) -> int:
    with np.errstate(over="ignore"):  # The random generator wraps round on purpose.
        return carry_out(window, schedule)


# The same search, about a thousand times slower.
INTERPRETED = Kernel(_interpret)


class Loader:
    """Loads the kernel on a thread of its own. Afterwards it has either `kernel` or `error`.

    `cached` says that it only has to be read, and `under_way` that an earlier process has started the compiler.
    """

    started: ClassVar[list["Loader"]] = []

    def __init__(self) -> None:
        self.kernel: Kernel | None = None
        self.error: Exception | None = None
        self.cached, self.under_way = cache.is_whole(), cache.is_being_built()
        self._thread = threading.Thread(target=self._load, daemon=True)
        self._thread.start()

    def wait(self, seconds: float | None) -> bool:
        """Whether it has ended."""
        self._thread.join(seconds)
        return not self._thread.is_alive()

    def _load(self) -> None:
        try:
            if not self.cached and (compiler := _start_compiler()) is not None:
                compiler.wait()
            try:
                self.kernel = _ready(cached=cache.is_whole())
            except ImportError:
                raise
            except Exception:  # Whole, and yet of no use here, as after an upgrade of LLVM.
                with suppress(OSError):
                    cache.clear()
                self.kernel = _ready(cached=False)
        except Exception as error:  # A broken installation raises anything.
            self.error = error


_lock = threading.Lock()


def loader() -> Loader:
    """This process's one loader, started if need be."""
    with _lock:
        if not Loader.started:
            Loader.started.append(Loader())
        return Loader.started[0]


def loaded() -> Kernel | None:
    """The compiled kernel, if this process has it already."""
    return Loader.started[0].kernel if Loader.started else None


def compile_for_later() -> None:
    """For a solve that did without the kernel: see that the next one finds it cached."""
    if not (Loader.started or cache.is_whole() or cache.is_being_built()) and (compiler := _start_compiler()):
        threading.Thread(target=compiler.wait, daemon=True).start()


def _ready(*, cached: bool) -> Kernel:
    from relief_core.planners.search.compiler.numba_kernel import entry_point

    search, prices = entry_point(carry_out, cached=cached), entry_point(raise_prices, cached=cached)
    search(empty_window(), Schedule(PRICE))
    prices(empty_market(), 0, 1, 0.0)
    return Kernel(search, prices)


def _start_compiler() -> "subprocess.Popen[bytes] | None":
    """Another process does not hold up this one's Python, and goes on if this one ends first."""
    root = str(Path(__file__).parents[4])
    paths = os.pathsep.join(filter(None, [root, os.environ.get("PYTHONPATH")]))
    with suppress(OSError):
        cache.folder().mkdir(parents=True, exist_ok=True)
        return subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            env=os.environ | {"PYTHONPATH": paths, "NUMBA_CACHE_DIR": str(cache.folder().parent)},
            cwd=cache.folder().parent,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
    return None


def _compile() -> None:
    with cache.lock():
        if not cache.is_whole():
            cache.clear()
            _ready(cached=True)
            cache.seal()


if __name__ == "__main__":
    _compile()
