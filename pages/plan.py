"""The flight table and the plan, side by side."""

from relief_ui.screens.plan import show_plan_page
from relief_ui.shell import session

show_plan_page(session.desk())
