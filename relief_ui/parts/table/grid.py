"""The streamlit-aggrid component, driven by grid.js."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from st_aggrid import AgGrid, JsCode, StAggridTheme

_ROW_HEIGHT = 26
_FEED = """export default function ({ data }) {
  Object.assign((window.reliefTable ??= {}), data);
  dispatchEvent(new Event("relief-table"));
}"""
_feed = st.components.v2.component("table_feed", js=_FEED)


def show_grid(feeds: Mapping[str, Any]) -> None:
    """Each feed is an element of its own, since Streamlit does not send a large one again until it changes."""
    with st.container(key="unseen-table"):
        for name, content in feeds.items():
            _feed(key=f"table-feed-{name}", data={name: content})
    script = "\n".join(map(_source, ("picker.js", "columns.js", "grid.js")))
    # Users' text travels only in the feeds: the library runs any option that looks like its own JsCode.
    options = {
        "getRowId": JsCode(f"(window.relief ??= (() => {{ {script} return flightGrid(); }})()).rowId"),
        "onGridReady": JsCode("(event) => window.relief.ready(event)"),
        # Tab moves on only from a cell that is being typed in. Otherwise it leaves the table.
        "tabToNextCell": JsCode("(params) => (params.editing && params.nextCellPosition) || false"),
        "tabToNextHeader": JsCode("() => false"),
        "rowClassRules": {"cancelled": JsCode("(params) => params.data.cancelled")},
        "columnDefs": [],
        "defaultColDef": {"suppressMovable": True},
        "selectionColumnDef": {"width": 30, "maxWidth": 30, "minWidth": 30, "pinned": "left"},
        "rowHeight": _ROW_HEIGHT,
        "headerHeight": _ROW_HEIGHT + 2,
        "rowBuffer": 4,
        "animateRows": False,
        "stopEditingWhenCellsLoseFocus": True,
        "enterNavigatesVerticallyAfterEdit": True,
        "tooltipShowDelay": 300,
        "localeText": {"noRowsToShow": "No flights to show"},
    }
    AgGrid(
        None,
        gridOptions=options,
        key="flights",
        theme=StAggridTheme("quartz"),
        pro_assets=[{"css": _source("grid.css")}],
        allow_unsafe_jscode=True,
        use_json_serialization=False,
        data_return_mode="MINIMAL",
        update_on=[],
    )


@cache
def _source(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")
