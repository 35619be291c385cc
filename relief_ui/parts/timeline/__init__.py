"""The timeline, in Altair. Only `view` holds widgets; the rest builds the chart from plain data."""

from relief_ui.parts.timeline.axis import INK, TimeAxis, time_ticks
from relief_ui.parts.timeline.view import show_schedule

__all__ = ["INK", "TimeAxis", "show_schedule", "time_ticks"]
