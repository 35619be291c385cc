"""The flight table and the plan, side by side."""

from relief_ui import session
from relief_ui.plan_page import show_plan_page

show_plan_page(session.desk())
