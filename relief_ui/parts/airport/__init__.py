"""The airport from above, drawn with pydeck and played in the browser. Only `view` and `site_view` hold widgets."""

from relief_ui.parts.airport.site_view import show_site
from relief_ui.parts.airport.view import show_airport

__all__ = ["show_airport", "show_site"]
