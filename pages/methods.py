"""The planners side by side."""

from relief_ui import session
from relief_ui.methods_page import show_methods_page

show_methods_page(session.planned())
