"""Relief Planner's entry point: `streamlit run app.py`."""

from pathlib import Path

from relief_ui.screens.frame import run_app

run_app(Path(__file__).parent)
