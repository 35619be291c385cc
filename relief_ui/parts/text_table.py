"""A read-only table whose cells wrap, and are never taken for Markdown or HTML."""

from collections.abc import Iterable, Sequence
from html import escape

import streamlit as st


def show_text_table(headers: Sequence[str], rows: Iterable[Sequence[object]], most_height: int = 320) -> None:
    def line(tag: str, cells: Iterable[object]) -> str:
        return f"<tr>{''.join(f'<{tag}>{escape(str(cell))}</{tag}>' for cell in cells)}</tr>"

    body = "".join(line("td", row) for row in rows)
    st.html(
        f'<div class="text-table" style="max-height: {most_height}px" tabindex="0">'
        f"<table><thead>{line('th', headers)}</thead><tbody>{body}</tbody></table></div>"
    )
