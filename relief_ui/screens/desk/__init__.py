"""The operations desk: the next movements, who must be told, and the log."""

from relief_ui.screens.desk.page import show_desk_page

__all__ = ["show_desk_page"]
