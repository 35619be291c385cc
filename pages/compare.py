"""Alternatives, and what differs from the baseline."""

from relief_ui import session
from relief_ui.compare_page import show_compare_page

show_compare_page(session.desk(), session.planned())
