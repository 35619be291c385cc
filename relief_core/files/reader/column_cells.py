"""What a column holds where its header does not settle it: ARR may be a time, a flight number or an airport."""

import re
from collections.abc import Callable, Sequence

from relief_core.files.reader.amounts import split_weight
from relief_core.files.reader.cancellation import is_cancelling
from relief_core.files.reader.headers import ACTUALS, DATES, SIDES, Header
from relief_core.files.reader.spellings import respelled
from relief_core.files.reader.stamps import day_number, is_date, stamp_of, weekday_alone
from relief_core.files.reader.words import any_of, is_placeholder, is_word, unaccented, which_word
from relief_core.files.reader.zone_words import split_zone

SAMPLE = 60


def share(texts: Sequence[str], test: Callable[[str], object]) -> float:
    """How many of a column's first different cells pass. One with nothing in it passes."""
    texts = [text for text in texts[:SAMPLE] if not is_placeholder(text)]
    return sum(bool(test(text)) for text in texts) / len(texts) if texts else 1


def meaning_by_cells(label: str, header: Header, texts: Sequence[str]) -> str | None:
    """`texts` are the column's different cells."""
    meaning = header.meaning
    sides = {which_word(text, "inbound", "outbound") for text in texts[:SAMPLE] if not is_word(text, "passing")}
    if meaning in (None, "aircraft", "status", "route") and sides == {"inbound", "outbound"}:
        return "direction"
    if meaning is None:
        return _unknown(label, texts)
    if meaning == "direction":
        said = sides - {None} or any(is_word(text, "came", "went") for text in texts[:SAMPLE])
        return meaning if said or is_word(label, "is_inbound", "is_outbound") else None
    if meaning in ("eta", "etd", *ACTUALS) and label != meaning and share(texts, is_time) < 0.2:
        if meaning in ACTUALS or not header.parts <= SIDES:
            return meaning if header.was_known and header.parts & SIDES else None
        if share(texts, lambda text: not re.search(r"\d", text)) > 0.8:
            return "destination" if meaning == "eta" else "origin"
        if share(texts, re.compile(r"\w{1,8}[ -]?\d{1,5}[A-Z]?").fullmatch) > 0.5:
            return "flight_in" if meaning == "eta" else "flight_out"
    if meaning in DATES and not header.was_known and share(texts, is_date) < 0.5:
        # 1 to 7 under "Day of week" are no days of the month.
        numbered = "week" not in label.lower() and share(texts, day_number) == 1
        return meaning if numbered or share(texts, lambda text: weekday_alone(text) is not None) == 1 else None
    if meaning == "cargo_time" and label != meaning and texts and share(texts, lambda t: split_weight(t)[1]) > 0.5:
        return "tonnes"
    if meaning == "zone" and share(texts, lambda text: split_zone(text)[1]) < 1:
        return None
    if meaning == "status" and "served" in texts and {*texts} <= {"served", "rejected", "stranded"}:
        # An exported plan: a flight that it turned away still wants to come.
        return None
    if (
        meaning == "status"
        and re.search("approv|permi|genehm", label.lower())
        and texts
        and share(texts, _is_yes_or_no) > 0.5
    ):
        return "approved"
    return meaning


def _unknown(label: str, texts: Sequence[str]) -> str | None:
    words = unaccented(label).replace("_", " ")
    if re.search(any_of("header_other_subject"), words):
        return None
    if label.startswith("Column ("):
        if texts and share(texts, is_date) > 0.8 and not all(map(is_placeholder, texts)):
            return "date"
        return "remarks" if any(is_cancelling(text, "remarks") for text in texts) else None
    is_verdict = all(any(is_word(text, kind) for text in texts[:SAMPLE]) for kind in ("granted", "cancelled"))
    if is_verdict or re.search(any_of("header_status"), words):
        return "status"
    if re.search(any_of("header_remarks"), words) or any(is_word(text, "cancelled_plainly") for text in texts):
        return "remarks"
    return None


def _is_yes_or_no(text: str) -> bool:
    return is_word(text, "yes", "no")


def is_time(text: str) -> bool:
    return bool(
        re.fullmatch(r"\d{1,2}|\d+[.,]\d+|=.*|\d{2,4}z?[-/]\d{4}z?", text, re.IGNORECASE)
        or stamp_of(text)
        or is_date(text)
        or respelled(text)
        or re.search(r"\d:\d\d", text)
    )


def is_registration(text: str) -> bool:
    return re.fullmatch(r"\w{1,3}-\w{2,6}|N\d\w{1,4}|[A-Z0-9]{5,6}", text) is not None
