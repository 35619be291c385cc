"""What a workspace remembers of its own steps."""

from relief_ui.service.workspace.model import Workspace
from relief_ui.service.workspace.steps import Step


def noted(step: Step) -> Workspace:
    """The workspace to go on with, and to save. Every step of a Desk passes through here."""
    return step.after
