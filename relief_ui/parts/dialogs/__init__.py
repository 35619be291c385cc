"""One module for each dialog."""

__all__ = ["find_slot", "new_flight", "scenarios", "share", "upload"]
