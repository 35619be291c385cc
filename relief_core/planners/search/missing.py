"""Doing without Numba or OR-Tools, and telling the user how to get them back."""

import sys
from functools import cache
from importlib import import_module

from relief_core.planners.run import Run


@cache
def solver_error() -> Exception | None:
    """Import the exact model, which takes most of a second, and return what kept it from loading."""
    try:
        import_module("relief_core.planners.search.exact.solving")
    except Exception as error:  # A broken installation raises anything.
        return error
    return None


def has_solver(run: Run) -> bool:
    if (error := solver_error()) is not None:
        hint = " On Windows it needs Microsoft's Visual C++ runtime." if sys.platform == "win32" else ""
        _warn(run, "OR-Tools", "ortools", error, "the plan is checked, but seldom proven the best", hint)
    return error is None


def report_kernel(run: Run, error: Exception) -> None:
    _warn(run, "Numba", "numba", error, "the plan is checked, but the search was far slower and a better one may exist")


def _warn(run: Run, name: str, package: str, error: Exception, loss: str, hint: str = "") -> None:
    reason = (str(error).strip() or type(error).__name__).splitlines()[0][:120]
    command = f"pip install --force-reinstall {package}"
    text = f"{name} could not be loaded ({reason}), so {loss}.{hint} To mend it, run: {command}"
    if text not in run.warnings:
        run.warnings.append(text)
