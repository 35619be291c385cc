"""Stands, areas, teams, runways, costs and aircraft types."""

from relief_ui.screens.site import show_site_page
from relief_ui.shell import session

show_site_page(session.desk())
