"""The hangar from above, drawn with pydeck. Only `view` and `site_view` hold widgets."""

from relief_ui.parts.airport.site_view import show_site
from relief_ui.parts.airport.view import show_hangar

__all__ = ["show_hangar", "show_site"]
