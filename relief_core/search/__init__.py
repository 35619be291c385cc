"""The default planner: a compiled search, and an exact model for proofs."""
