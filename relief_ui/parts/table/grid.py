"""The streamlit-aggrid component, driven by grid.js."""

import json
import zlib
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from st_aggrid import AgGrid, JsCode, StAggridTheme

_ROW_HEIGHT = 24
_LEAST_BLOCK, _MOST_BLOCKS = 64, 16
_FEED = """export default function ({ data }) {
  Object.assign((window.reliefTable ??= {}), data);
  dispatchEvent(new Event("relief-table"));
}"""
_feed = st.components.v2.component("table_feed", js=_FEED)


def row_blocks(rows: Sequence[Mapping[str, Any]]) -> dict[str, tuple[int, str]]:
    """The rows as a few texts with their checksums, so that an edit of a long list sends only a part of it."""
    size = max(_LEAST_BLOCK, 2 ** (len(rows) // _MOST_BLOCKS).bit_length())
    texts = (json.dumps(rows[at : at + size], separators=(",", ":")) for at in range(0, len(rows), size))
    return {f"rows-{number}": (zlib.crc32(text.encode()), text) for number, text in enumerate(texts)}


def show_grid(table: Mapping[str, Any], blocks: Mapping[str, tuple[int, str]], choices: Mapping[str, Any]) -> None:
    """Each feed is an element of its own, since Streamlit does not send a large one again until it changes."""
    checksums = [(name, checksum) for name, (checksum, _) in blocks.items()]
    with st.container(key="unseen-table"):
        for name, content in {"choices": choices, "table": {**table, "blocks": checksums}, **blocks}.items():
            _feed(key=f"table-feed-{name}", data={name: content})
    # Users' text travels only in the feeds: the library runs any option that looks like its own JsCode.
    # The scripts go as assets, since a JsCode of their length takes it 0.1 s to tidy.
    options = {
        "getRowId": JsCode("(params) => String(params.data.id)"),
        "onGridReady": JsCode("(event) => driveGrid(event.api)"),
        "rowClassRules": {"cancelled": "data.cancelled", "blocking": "data.blocks"},
        "columnDefs": [],
        "defaultColDef": {"suppressMovable": True},
        "selectionColumnDef": {"width": 30, "maxWidth": 30, "minWidth": 30, "pinned": "left"},
        "rowHeight": _ROW_HEIGHT,
        "headerHeight": _ROW_HEIGHT + 3,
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
        pro_assets=[{"css": _source("grid.css"), "js": _source("picker.js", "columns.js", "tab_stop.js", "grid.js")}],
        allow_unsafe_jscode=True,
        use_json_serialization=False,
        data_return_mode="MINIMAL",
        update_on=[],
    )


@cache
def _source(*names: str) -> str:
    return "\n".join(Path(__file__).with_name(name).read_text(encoding="utf-8") for name in names)
