"""The default planner: a compiled search, bounds, and an exact model for proofs."""
