"""The paper's methods, on PuLP and CBC."""

from relief_core.planners.paper.export import model_file

__all__ = ["model_file"]
