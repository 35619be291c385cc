"""The timeline, in Altair. Only `schedule_view` holds widgets; the rest builds the chart from plain data."""

from relief_ui.parts.timeline.schedule_view import show_schedule

__all__ = ["show_schedule"]
