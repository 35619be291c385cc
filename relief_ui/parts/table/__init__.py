"""The flight table, with its buttons and the picked flight's line."""

from relief_ui.parts.table.view import show_flight_table

__all__ = ["show_flight_table"]
