"""Solves run in worker processes, so that none can freeze or crash the page."""

from relief_ui.service.solving.job import Job
from relief_ui.service.solving.pool import Pool
from relief_ui.service.solving.waiting import Busy

__all__ = ["Busy", "Job", "Pool"]
