"""Time cells that only their column or their row can explain, put into a form that a cell alone can be read in."""

import re
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import pairwise

from relief_core.files.reader.columns import Columns
from relief_core.files.reader.headers import CLOCKS
from relief_core.files.reader.shape.entry import Entry, named
from relief_core.files.reader.shape.worded_times import respell, settle_halves, take_new_times
from relief_core.files.reader.stamps import is_time_alone, stamp_of, with_date
from relief_core.model import in_rows, quoted

_TIME = r"\d\d?[:.h]?\d\d ?[zZlL]?"
_PAIR = re.compile(rf"(?P<first>(?:.*[ T])?(?P<start>{_TIME})) ?[-–/] ?(?P<end>{_TIME})")
_DAY_AND_TIME = re.compile(r"(0[1-9]|[12]\d|3[01])(/?)([01]\d|2[0-3]):?([0-5]\d) ?([zZlL]?)")
_TIME_AND_DAY = re.compile(r"^(\d\d:?\d\d[zZlL]?)/(\d\d)$")
_HOUR = 3600


def tidy_clocks(entries: Sequence[Entry], columns: Columns, notes: list[str]) -> None:
    meanings = [meaning for meaning in CLOCKS if meaning in columns.sources]
    respell(entries, meanings, notes)
    _split_pairs(entries, columns, notes)
    _restore_numbers(entries, meanings, notes)
    _place_day_groups(entries, meanings, notes)
    settle_halves(entries, columns, notes)
    if not columns.is_clean_form:
        take_new_times(entries, columns, notes)
        _clear_midnights(entries, columns, notes)


def _split_pairs(entries: Sequence[Entry], columns: Columns, notes: list[str]) -> None:
    """`07:00-07:30` is a window and no offset. Under ETA/ETD, it is both times."""
    holds_both = {"arrival", "departure"} <= columns.header("eta").parts and "etd" not in columns.sources
    for meaning, end in (("eta", "start"), ("etd", "end")):
        pairs = [(entry, match) for entry in entries if (match := _PAIR.fullmatch(entry[meaning][:100]))]
        pairs = [(entry, match) for entry, match in pairs if stamp_of(match["first"]) and stamp_of(match["end"])]
        # After a date it is an offset, unless some cell of the column can be none.
        windows = not all(stamp_of(m[0]) for _, m in pairs) and all(_is_window(m) for _, m in pairs)
        pairs = [(e, m) for e, m in pairs if holds_both or windows or (_is_window(m) and m["first"] == m["start"])]
        for entry, match in pairs:
            if holds_both:
                entry.cells |= {"eta": match["first"], "etd": match["end"]}
            else:
                entry.cells[meaning] = match["first"].removesuffix(match["start"]) + match[end]
        if pairs and not holds_both:
            notes.append(f"Of a window such as {quoted(pairs[0][1][0])}, the {end} was read as the {meaning.upper()}.")


def _is_window(match: re.Match[str]) -> bool:
    start, end = stamp_of(match["start"]), stamp_of(match["end"])
    return bool(start and end and 0 < (end.seconds - start.seconds) % (24 * _HOUR) <= 6 * _HOUR)


def _restore_numbers(entries: Sequence[Entry], meanings: Sequence[str], notes: list[str]) -> None:
    """A spreadsheet saves a typed 0030 as the number 30, and a time that lost its format as a fraction of a day."""
    texts = {text for entry in entries for meaning in meanings if (text := entry[meaning]) and ":" not in text}
    numbers = any(re.fullmatch(r"\d{3,4}(\.0)?|2[5-9]|[3-5]\d", text) for text in texts)
    dotted = any(re.fullmatch(r"(0\d|[1-9]\d?)\.[0-5]\d", text) for text in texts)
    restored = {}
    for text in texts:
        if numbers and re.fullmatch(r"\d{1,2}|\d{1,4}\.0", text):
            restored[text] = "{:02}:{:02}".format(*divmod(int(float(text)), 100))
        elif re.fullmatch(r"0[.,]\d+" if not dotted else r"0[.,]\d{3,}", text) or text == "0":
            restored[text] = "{:02}:{:02}".format(*divmod(round(1440 * float(text.replace(",", "."))), 60))
        elif re.fullmatch(r"1[.,]\d{3,}", text):
            restored[text] = "{:02}:{:02}+1".format(*divmod(round(1440 * float(text.replace(",", "."))) - 1440, 60))
        elif dotted and re.fullmatch(r"\d\d?(\.[0-5])?", text):
            # In a column of 6.45 and 7.15, a typed 6.30 has lost its last digit.
            restored[text] = f"{float(text):05.2f}".replace(".", ":")
    if restored:
        for entry in entries:
            entry.cells |= {meaning: restored[entry[meaning]] for meaning in meanings if entry[meaning] in restored}
        example = max(restored)
        notes.append(f"Times that were saved as numbers were read like this: {example} as {restored[example]}.")


def _place_day_groups(entries: Sequence[Entry], meanings: Sequence[str], notes: list[str]) -> None:
    """`190100Z` is 01:00 on the 19th if the list is about that day. Else it may as well be 19:01 and no seconds."""
    found = []
    for entry in entries:
        for meaning in meanings:
            if match := _DAY_AND_TIME.fullmatch(_TIME_AND_DAY.sub(r"\2/\1", entry[meaning])):
                found.append((entry, meaning, match, _nearest_day(entry, int(match[1]))))
    sure = any(match[2] or match[4] != "00" or int(match[1]) > 24 for _, _, match, _ in found)
    if found and all(day and (sure or day[0] <= 2) for *_, day in found):
        for entry, meaning, match, day in found:
            entry.cells[meaning] = f"{day and day[1]} {match[3]}:{match[4]}{match[5]}"
        notes.append(f"Times such as {quoted(found[0][2][0])} were read as the day of the month, hour and minute.")


def _nearest_day(entry: Entry, number: int) -> tuple[int, str] | None:
    """How many days it is from the row's date, and that day."""
    stamps = (stamp_of(text) for text in (entry["eta"], with_date(entry["eta_date"] or entry.day, "00:00")))
    if (stamp := next((each for each in stamps if each and each.day), None)) is None or stamp.day is None:
        return None
    near = []
    for month, day in {(stamp.month, stamp.day), *([(stamp.day, stamp.month)] if stamp.swappable else ())}:
        try:
            start = date(stamp.year or 2000, month, day)
            near += [(abs(k), start + timedelta(k)) for k in range(-7, 24) if (start + timedelta(k)).day == number]
        except (ValueError, OverflowError):
            continue
    return (min(near)[0], f"{min(near)[1]:%d %b}" + f" {min(near)[1].year}" * bool(stamp.year)) if near else None


def _clear_midnights(entries: Sequence[Entry], columns: Columns, notes: list[str]) -> None:
    """A departure at 00:00, many hours after the arrival, means “not yet” in a log, or where many rows have it."""
    if "std" in columns.sources:
        return
    far = []
    for entry in entries:
        if (leaves := stamp_of(entry["etd"])) and not leaves.seconds and is_time_alone(entry["etd"]):
            lands = stamp_of(entry["eta"])
            far += [entry] if lands and lands.seconds < 18 * _HOUR and not entry["etd_date"] else []
    if far and ("block" in columns.header("etd").parts or len(far) >= max(2, len(entries) / 10)):
        for entry in far:
            lands = stamp_of(entry["eta"])
            entry.cells |= {"etd": ""} | ({"eta": ""} if lands and not lands.seconds else {})
        notes.append(f"A departure at 00:00 was read as “not yet” in {in_rows(entry.number for entry in far)}.")


def run_past_midnight(entries: Sequence[Entry], notes: list[str]) -> None:
    """Where one day is given for rows in order of arrival, those after midnight are on the next."""
    clocks = [
        (stamp.seconds, entry)
        for entry in entries
        if entry.day and not entry["date"] and not entry["eta_date"] and is_time_alone(entry["eta"])
        if (stamp := stamp_of(entry["eta"]))
    ]
    steps = [(b[0] - a[0], index) for index, (a, b) in enumerate(pairwise(clocks), 1) if a[1].day == b[1].day]
    back = [(step, index) for step, index in steps if step < 0]
    if not (wraps := [index for step, index in back if step < -12 * _HOUR]) or 2 * len(back) >= len(steps):
        return
    one_day = len(steps) == len(clocks) - 1
    if one_day and len(back) == 1 and wraps[0] > 1 and 24 * _HOUR + back[0][0] < clocks[0][0] - clocks[-1][0]:
        for _, entry in clocks[wraps[0] :]:
            entry.cells["eta"] = with_date(entry.day, entry["eta"], 1)
        notes.append(f"The times run on past midnight: from {named([clocks[wraps[0]][1]])} they are on the next day.")
    else:
        notes.append(
            f"The times start again from the morning at {named([clocks[index][1] for index in wraps])}, and were all "
            "read as one day. If a new day begins there, add a Date column."
        )
