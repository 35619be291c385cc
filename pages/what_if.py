"""The stress test, and what would help most."""

from relief_ui import session
from relief_ui.what_if_page import show_what_if_page

show_what_if_page(session.desk(), session.planned())
