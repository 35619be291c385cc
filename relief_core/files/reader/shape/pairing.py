"""Which departure belongs to which arrival."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence

from relief_core.files.reader.calendar import Calendar
from relief_core.files.reader.shape.entry import Movement, Pair
from relief_core.files.reader.stamps import stamp_of
from relief_core.files.reader.words import is_placeholder, key
from relief_core.model import CellError

_Rule = Callable[[Movement], Iterable[Hashable]]


def pair_up(movements: Sequence[Movement], order: str | None = None, *, by_type: bool = True) -> list[Pair]:
    """An arrival goes with that aircraft's next departure.

    An aircraft is known by its registration. Failing that it is known by its flight number, by the number next to
    that (RLF10 leaves as RLF11), and last by its operator and type.
    """
    minute = ordering([movement.when for movement in movements], order)
    timed = [movement for movement in movements if movement.when or not movement.arrives]
    timed.sort(key=lambda each: (minute(each.when) if each.when else math.inf, each.entry.number))
    flying = [movement for movement in timed if not movement.entry.cancelled]
    # What never comes does not leave either, whatever the row of its departure says.
    called_off = [movement for movement in timed if movement.entry.cancelled or not movement.arrives]
    partner: dict[int, Movement] = {}
    for among in (flying, called_off):
        for rule in (_registration, _same_number, _next_number):
            _pair_by(rule, among, partner)
    if by_type:
        _pair_by(_operator_and_type, flying, partner)
    return [
        (movement, partner.get(id(movement))) if movement.arrives else (None, movement)
        for movement in movements
        if movement.arrives or id(movement) not in partner
    ]


def _pair_by(rule: _Rule, movements: Sequence[Movement], partner: dict[int, Movement]) -> None:
    waiting: defaultdict[Hashable, list[Movement]] = defaultdict(list)
    for movement in (each for each in movements if id(each) not in partner):
        for mark in rule(movement):
            if movement.arrives:
                # The same aircraft cannot be here twice: its earlier departure is missing from the list.
                waiting[mark] = [*waiting[mark], movement] if rule is _operator_and_type else [movement]
            elif arrival := next((a for a in waiting[mark] if id(a) not in partner and _may_pair(a, movement)), None):
                partner[id(arrival)], partner[id(movement)] = movement, arrival
                waiting[mark].remove(arrival)
                break


def ordering(texts: Sequence[str], order: str | None = None) -> Callable[[str], int]:
    """Minutes that put times in order. What the list leaves open is asked later, so any answer will do here."""
    stamps = {text: stamp for text in texts if (stamp := stamp_of(text))}
    rows = [{"time": stamp} for stamp in stamps.values()]
    calendar = Calendar(rows, order, None)
    calendar = calendar if calendar.order or not calendar.has_choice else Calendar(rows, "dmy", None)

    def minute(text: str) -> int:
        try:
            return calendar.minute(stamps[text], "UTC") if stamps[text].day else stamps[text].seconds // 60
        except (CellError, KeyError):
            return 0

    return minute


def _may_pair(arrival: Movement, departure: Movement) -> bool:
    first, second = _registration(arrival), _registration(departure)
    return not (first and second) or first == second


def _registration(movement: Movement) -> list[Hashable]:
    text = movement.entry["registration"]
    return [key(text)] if text and not is_placeholder(text) else []


def _name(movement: Movement) -> str:
    """With its airline, where that has a column of its own: two may use one number."""
    entry = movement.entry
    name = key(entry["flight"] if movement.arrives else entry["flight_out"] or entry["flight"])
    return name and key(entry["operator"]) + name


def _same_number(movement: Movement) -> list[Hashable]:
    return [_name(movement)] if _name(movement) else []


def _next_number(movement: Movement) -> list[Hashable]:
    if not (match := re.fullmatch(r"(.*?)(\d{1,6})[a-z]?", _name(movement))):
        return []
    steps = (0,) if movement.arrives else (-1, 1)
    return [(match[1], int(match[2]) + step, key(movement.entry["aircraft"])) for step in steps]


def _operator_and_type(movement: Movement) -> list[Hashable]:
    return [(re.sub(r"\d+[a-z]?$", "", _name(movement)), key(movement.entry["aircraft"]))]
