"""The site as tables of text that a user types and pastes into. Every change passes the site file's own reader."""

from relief_ui.service.site_editor.editor import SiteEditor
from relief_ui.service.site_editor.references import LostName
from relief_ui.service.site_editor.tables import TABLES
from relief_ui.service.site_editor.templates import hangar_site, ramp_site, stands_site

__all__ = ["TABLES", "LostName", "SiteEditor", "hangar_site", "ramp_site", "stands_site"]
