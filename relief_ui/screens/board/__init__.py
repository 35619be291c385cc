"""The board for a wall or a phone."""

from relief_ui.screens.board.page import show_board_page

__all__ = ["show_board_page"]
