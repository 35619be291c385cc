"""One table of the site, drawn by sheet.js.

Streamlit's own fields and data editor drop what is typed while the line is down, and AG Grid's free edition cannot
paste. These are plain inputs, whose edits go through the outbox.
"""

from collections.abc import Iterable
from pathlib import Path

import streamlit as st

from relief_ui.service.site_editor import SiteEditor

STYLE = Path(__file__).with_name("sheet.css")
_sheet = st.components.v2.component(
    "site_sheet", js=Path(__file__).with_name("sheet.js").read_text(encoding="utf-8"), isolate_styles=False
)


def show_sheet(editor: SiteEditor, name: str, title: str, hint: str = "", choices: Iterable[str] = ()) -> None:
    """`choices` are offered in the first column."""
    sheet, desk = editor.sheets[name], editor.desk
    table = sheet.table
    columns = [
        {key: getattr(column, key) for key in ("key", "title", "help", "empty", "width", "choices")}
        for column in table.columns
    ]
    if offered := list(choices):
        columns[0]["choices"] = offered
    rows = [
        {"id": row.id, "cells": sheet.cells(row), "typed": row.typed, "faults": row.faults, "fresh": row.values is None}
        for row in sheet.rows
    ]
    layout = {"name": name, "title": title, "hint": hint, "noun": table.noun, "shape": table.shape}
    _sheet(
        key=f"site-sheet-{name}",
        data={
            "layout": layout | {"locked": desk.view_only},
            "columns": columns,
            "rows": rows,
            "notes": sheet.notes,
            "editor": editor.token,
            "receipts": dict(desk.workspace.receipts),
        },
    )
