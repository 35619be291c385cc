"""The hangar, runways, costs and aircraft types."""

from relief_ui import session
from relief_ui.site_page import show_site_page

show_site_page(session.desk())
