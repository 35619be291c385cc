"""Writing for people: the plan table, the workbook and the briefing."""

from relief_core.exports.briefing import briefing_html
from relief_core.exports.plan_table import plan_csv
from relief_core.exports.workbook import plan_workbook

__all__ = ["briefing_html", "pictures", "plan_csv", "plan_workbook"]
