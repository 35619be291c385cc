"""Altair charts. Only `schedule_view` holds widgets; the rest builds charts from plain data."""

from relief_ui.charts.figures import spread_chart, stress_chart, time_points_chart, upgrades_chart
from relief_ui.charts.schedule_view import show_schedule

__all__ = ["show_schedule", "spread_chart", "stress_chart", "time_points_chart", "upgrades_chart"]
