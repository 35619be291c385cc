"""The default planner: a compiled search, and an exact model for proofs."""

from importlib import import_module


def is_compiled() -> bool:
    """Whether the kernel is ready or cached. If not, the next solve first spends some 20 s compiling it."""
    return bool(import_module("relief_core.planners.search.kernel").is_cached())


def warm_up() -> None:
    """Load all that a solve needs, compiling the kernel if it is not cached."""
    import_module("relief_core.planners.search.windows").load_kernel()
    import_module("relief_core.planners.search.search")
