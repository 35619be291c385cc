"""Writing for people: the plan table, the workbook and the briefing."""

from importlib import import_module
from typing import TYPE_CHECKING

from relief_core.exports.limit_tables import bottleneck_table, day_table
from relief_core.exports.plan_table import Listing, plan_csv

if TYPE_CHECKING:
    from relief_core.exports.briefing import briefing_html
    from relief_core.exports.workbook import plan_workbook
else:
    # Jinja and openpyxl are slow to load, so only those who use them wait for that.
    _ON_DEMAND = {"briefing_html": "briefing", "plan_workbook": "workbook"}

    def __getattr__(name: str) -> object:
        if name not in _ON_DEMAND:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_ON_DEMAND[name]}"), name)


__all__ = ["Listing", "bottleneck_table", "briefing_html", "day_table", "pictures", "plan_csv", "plan_workbook"]
