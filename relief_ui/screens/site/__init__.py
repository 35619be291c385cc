"""The Site page: tables for all that can be set, beside the airport drawn to scale."""

from relief_ui.screens.site.page import show_site_page

__all__ = ["show_site_page"]
