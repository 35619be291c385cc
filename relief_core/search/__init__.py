"""The default planner: a compiled search, and an exact model for proofs."""


def warm_up() -> None:
    """Compile the kernel, or load it from the cache."""
