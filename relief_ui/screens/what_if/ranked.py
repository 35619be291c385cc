"""A ranking as a table with a bar in each row. Unlike a chart's labels, its words wrap on a phone."""

from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from typing import NamedTuple

import streamlit as st

from relief_ui.shell.theme import plain

STYLE = Path(__file__).with_name("ranked.css")


class Entry(NamedTuple):
    """The bar is as long as `amount`, and goes with the first of the `figures`."""

    name: str
    amount: float
    figures: Sequence[str]


def show_finding(text: str) -> None:
    st.markdown(f"**{plain(text)}**")


def show_ranked(headers: Sequence[str], entries: Iterable[Entry], colour: str, full: float | None = None) -> None:
    """`full` is the amount of a whole bar; by default the greatest. A column with no figure is left out."""
    entries = list(entries)
    full = full or max((entry.amount for entry in entries), default=0) or 1
    more = [n for n in range(1, len(headers) - 1) if any(entry.figures[n] for entry in entries)]

    def row(entry: Entry) -> str:
        bar = f'<i style="width: {100 * max(0, entry.amount) / full:.1f}%; background: {colour}"></i>'
        cells = "".join(f"<td>{escape(entry.figures[n])}</td>" for n in more)
        first = f'<td class="bar"><div><b>{escape(entry.figures[0])}</b><span>{bar}</span></div></td>'
        return f'<tr><th scope="row">{escape(entry.name)}</th>{first}{cells}</tr>'

    head = "".join(f"<th>{escape(header)}</th>" for header in (*headers[:2], *(headers[n + 1] for n in more)))
    st.html(
        f'<div class="ranked" tabindex="0">'
        f"<table><thead><tr>{head}</tr></thead><tbody>{''.join(map(row, entries))}</tbody></table></div>"
    )
