"""The stress test, and what would help most."""

from relief_ui.screens.what_if import show_what_if_page
from relief_ui.shell import session

show_what_if_page(session.desk(), session.planned())
