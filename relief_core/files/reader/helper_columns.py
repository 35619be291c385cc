"""Columns that hold part of another's value: a month beside a day, PM beside a time, an airline beside a number."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

from relief_core.files.reader.column_cells import SAMPLE, share
from relief_core.files.reader.headers import CLOCKS, DATES
from relief_core.files.reader.stamps import day_number
from relief_core.files.reader.words import any_of, is_word, unaccented

# A meaning, and what the column adds to it: "minutes", a "suffix", or what "else" to take where it is empty.
Helper = tuple[str, str]

_SUFFIX = re.compile(r"[ap]\.? ?m\.?|\(?\+[1-9]\)?", re.IGNORECASE)
_MINUTES = re.compile(rf"{any_of('minutes')}|\bmm\b")


def find_helpers(
    texts: Mapping[str, Sequence[str]], sources: Mapping[str, str], free: Collection[str]
) -> dict[str, Helper]:
    """Among the `free` labels. `texts` are the different cells of each column, in the file's order."""
    helpers = {}
    clocks = {label: meaning for meaning, label in sources.items() if meaning in CLOCKS}
    for time, label in pairwise(texts):
        if time in clocks and label in free and texts[label]:
            if all(map(_SUFFIX.fullmatch, texts[label])):
                helpers[label] = clocks[time], "suffix"
            elif _MINUTES.search(unaccented(label).replace("_", " ")) and _are_below(texts[time], 25):
                helpers |= {label: (clocks[time], "minutes")} if _are_below(texts[label], 60) else {}
    wanted = []
    if any(day_number(text) for date in DATES if date in sources for text in texts[sources[date]][:SAMPLE]):
        wanted += ["year", "month"]
    if "flight" in sources and share(texts[sources["flight"]], str.isdecimal) > 0.5:
        wanted.append("operator")
    for meaning in wanted:
        labels = [label for label in free if label not in helpers and is_word(label, f"header_{meaning}")]
        helpers |= dict.fromkeys(labels[:1], (meaning, "else"))
    return helpers


def _are_below(texts: Sequence[str], limit: int) -> bool:
    return share(texts, lambda text: len(text) < 3 and text.isdecimal() and int(text) < limit) == 1
