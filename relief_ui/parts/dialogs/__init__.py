"""One module for each dialog."""

__all__ = ["new_flight", "scenarios", "share", "upload"]
