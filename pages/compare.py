"""Alternatives, and what differs from the baseline."""

from relief_ui.screens.compare import show_compare_page
from relief_ui.shell import session

show_compare_page(session.desk(), session.planned())
