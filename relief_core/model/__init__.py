"""The problem and its answer, as plain values. This folder imports nothing else of ours."""
