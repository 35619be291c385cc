"""Movements, slots, who must be told, and the log."""

from relief_ui.screens.desk import show_desk_page
from relief_ui.shell import session

show_desk_page(session.desk())
