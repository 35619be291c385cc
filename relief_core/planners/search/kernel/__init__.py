"""The heart of the search. It is plain Python that Numba can compile, and runs either way."""
