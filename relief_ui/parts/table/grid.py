"""The streamlit-aggrid component, driven by grid.js."""

import json
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd
import streamlit as st
from st_aggrid import AgGrid, JsCode, StAggridTheme

from relief_ui.shell.cookies import LASTING

_KEY = "flights"
_ROW_HEIGHT = 27


def _tint(colour: str, percent: int) -> str:
    return f"color-mix(in srgb, {colour} {percent}%, var(--background-color))"


# Streamlit keeps the --*-color variables true when the theme is switched.
_STYLE = {
    "body": {
        "--ag-background-color": "var(--background-color)",
        "--ag-foreground-color": "var(--text-color)",
        "--ag-accent-color": "var(--primary-color)",
        "--ag-header-background-color": "var(--secondary-background-color)",
        "--ag-font-family": '"Source Sans Pro", sans-serif',
        "--ag-font-size": "14px",
        "--ag-header-font-size": "14px",
        "--ag-cell-horizontal-padding": "8px",
        "--ag-wrapper-border-radius": "6px",
        "--ag-header-column-resize-handle-color": "transparent",
        "scrollbar-color": "#78818C transparent",
    },
    ".outcome": {"background": "color-mix(in srgb, var(--text-color) 4%, transparent)"},
    ".warn": {"color": "color-mix(in srgb, #E69F00 60%, var(--text-color))", "font-weight": "600"},
    ".bad": {"color": "color-mix(in srgb, #D55E00 80%, var(--text-color))", "font-weight": "600"},
    ".stale": {"opacity": "0.45"},
    ".bad-cell": {"background": _tint("#D55E00", 22), "box-shadow": "inset 0 0 0 2px #D55E00"},
    ".list-editor": {"width": "100%", "height": "24px", "border": "0", "background": "none", "color": "inherit"},
}


@cache
def _script() -> JsCode:
    source = Path(__file__).with_name("grid.js").read_text(encoding="utf-8")
    return JsCode(f"(window.relief ??= ({source})()).rowId")


def show_grid(table: dict[str, Any], on_action: Callable[[dict[str, Any]], None], height: int) -> None:
    """`on_action` gets each edit, selection and undo once, in order, before the page is drawn."""
    confirmed: dict[str, int] = st.session_state.setdefault(f"{LASTING}confirmed", {})

    def receive(report: Any) -> None:
        grid = report.get("grid")
        for action in report.get("actions", []):
            if action["number"] > confirmed.get(grid, 0):
                confirmed[grid] = action["number"]
                on_action(action)

    options = {
        "getRowId": _script(),
        "onGridReady": JsCode("(event) => window.relief.ready(event)"),
        "columnDefs": [],
        "defaultColDef": {"suppressMovable": True},
        "rowSelection": {"mode": "multiRow", "enableClickSelection": True},
        "selectionColumnDef": {"width": 34, "maxWidth": 34, "minWidth": 34, "pinned": "left"},
        "rowHeight": _ROW_HEIGHT,
        "headerHeight": _ROW_HEIGHT + 2,
        "animateRows": False,
        "stopEditingWhenCellsLoseFocus": True,
        "enterNavigatesVerticallyAfterEdit": True,
        "tooltipShowDelay": 300,
        "localeText": {"noRowsToShow": "No flights to show"},
    }
    # Users' text travels only in the data: the library runs any option that looks like its own JsCode.
    AgGrid(
        pd.DataFrame({"table": [json.dumps(table | {"confirmed": confirmed})]}),
        gridOptions=options,
        height=height,
        key=_KEY,
        theme=StAggridTheme("quartz"),
        custom_css=_STYLE,
        use_json_serialization=True,
        data_return_mode="CUSTOM",
        update_on=["cellValueChanged", "selectionChanged", "cellKeyDown"],
        custom_jscode_for_grid_return=JsCode("(call) => window.relief.report(call)"),
        should_grid_return=JsCode("(call) => window.relief.worthReporting(call)"),
        callback=receive,
    )
