"""A row of cards, each with one figure. Their text is never taken for Markdown or HTML."""

from collections.abc import Iterable
from html import escape
from typing import NamedTuple

import streamlit as st


class Card(NamedTuple):
    """`share` is the length of a bar under the figure, from 0 to 1. `small` is for those who want to know more."""

    title: str
    figure: str
    text: str
    small: str = ""
    share: float | None = None
    best: bool = False


def show_cards(cards: Iterable[Card]) -> None:
    st.html(f'<div class="method-cards">{"".join(map(_html, cards))}</div>')


def _html(card: Card) -> str:
    bar = "" if card.share is None else f'<div class="bar"><div style="width: {card.share:.1%}"></div></div>'
    return (
        f'<section class="{"best" * card.best}"><h4>{escape(card.title)}</h4>'
        f"<strong>{escape(card.figure)}</strong>{bar}<p>{escape(card.text)}</p><small>{escape(card.small)}</small></section>"
    )
