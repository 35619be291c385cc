"""The paper's methods, on PuLP and CBC."""

from relief_core.planners.paper.export import model_file
from relief_core.planners.paper.sites import site_refusal

__all__ = ["model_file", "site_refusal"]
