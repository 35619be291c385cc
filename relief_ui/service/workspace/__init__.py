"""What a visitor is working on, and how it is edited, planned and saved. Nothing here draws or imports Streamlit."""

from relief_ui.service.workspace.desk import Desk
from relief_ui.service.workspace.model import Draft, Planned, Row, Version, Workspace

__all__ = ["Desk", "Draft", "Planned", "Row", "Version", "Workspace"]
