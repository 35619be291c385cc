"""How the plan is made, and the planners side by side."""

from relief_ui.screens.methods import show_methods_page
from relief_ui.shell import session

show_methods_page(session.planned())
