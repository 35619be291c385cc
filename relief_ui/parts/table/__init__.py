"""The flight table, with its buttons and the picked flight's line, and the outbox that carries its edits."""

from relief_ui.parts.table.outbox import show_outbox
from relief_ui.parts.table.outcome import is_long_hold
from relief_ui.parts.table.view import show_flight_table

__all__ = ["is_long_hold", "show_flight_table", "show_outbox"]
