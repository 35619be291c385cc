"""Colours that suit colour-blind users and both themes, and safe text for Markdown."""

import re
from collections.abc import Iterable

from relief_core.exports.pictures import COLOURS

__all__ = ["COLOURS", "lines", "plain"]

_WORD_JOINER = "\u2060"
# Streamlit looks for emoji codes, links, arrows and dashes after Markdown's escapes are resolved.
_PATTERN_BREAKS = re.compile(r"(?<=[:@])(?=\S)|(?<=www)(?=\.)|(?<=[-<>~])(?=[-=>])", re.IGNORECASE)
_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")


def plain(text: str) -> str:
    """One line of Markdown that Streamlit shows as exactly this text."""
    broken = _PATTERN_BREAKS.sub(_break_unless_time, " ".join(text.split()))
    return _PUNCTUATION.sub(r"\\\g<0>", broken)


def lines(texts: Iterable[str]) -> str:
    """Like `plain`, with each text on a line of its own."""
    return "  \n".join(map(plain, texts))


def _break_unless_time(match: re.Match[str]) -> str:
    """Times such as 06:00 are left whole, so that they can be searched for and copied."""
    in_time = re.fullmatch(r"\d:\d\d[^\w:]?", match.string[max(0, match.start() - 2) : match.start() + 3])
    return "" if in_time else _WORD_JOINER
