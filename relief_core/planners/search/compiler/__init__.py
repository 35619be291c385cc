"""Compiling the kernel with Numba, and keeping the result. Only `numba_kernel` loads Numba."""
