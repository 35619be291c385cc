"""Which row of a new list is which of a scenario's flights. A callsign may come every day, or several times a day."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from relief_core.files import ACTUALS, plain_name
from relief_core.model import Minute, to_datetime, to_minute

# A flight that moves further than this may as well be the same callsign's next visit.
_NEAR = 12 * 60


@dataclass(frozen=True, eq=False)
class Listing:
    """A flight on either side. `cells` are clean where they can be read; `listed` are those of the last list."""

    cells: Mapping[str, str]
    listed: Mapping[str, str]
    zone: str

    @cached_property
    def names(self) -> set[str]:
        """The desk may have renamed it."""
        return {_name_key(cells.get("flight", "")) for cells in (self.cells, self.listed)} - {""}

    @cached_property
    def etas(self) -> list[Minute]:
        times = (self._minute(cells, "eta") for cells in (self.cells, self.listed))
        return list(dict.fromkeys(time for time in times if time is not None))

    @property
    def is_here(self) -> bool:
        """Whether it has come, by the desk's records."""
        return any(self.cells.get(column) for column in (*ACTUALS, "actual_place"))

    def time(self, column: str) -> Minute | None:
        return self._minute(self.cells, column)

    def _minute(self, cells: Mapping[str, str], column: str) -> Minute | None:
        try:
            text = cells.get(column, "")
            return to_minute(text, self.zone) if re.match(r"20\d\d-\d\d-\d\d \d\d:\d\d", text) else None
        except ValueError:
            return None


@dataclass(frozen=True)
class Match:
    """`doubt` is `moved` or `renamed` where only the user can tell, and `likely` is then the better guess."""

    old: Listing
    new: Listing
    doubt: str = ""
    likely: bool = True


class Period:
    """The whole days that a list covers."""

    def __init__(self, listings: Sequence[Listing]) -> None:
        self._zone = listings[0].zone if listings else "UTC"
        times = [time for one in listings for time in one.etas]
        self.first = min(times, default=0)
        self._days = [to_datetime(pick(times, default=0), self._zone).date() for pick in (min, max)]

    def holds(self, listing: Listing) -> bool:
        days = [to_datetime(time, self._zone).date() for time in listing.etas]
        return not days or any(self._days[0] <= day <= self._days[1] for day in days)


def find_matches(old: Sequence[Listing], new: Sequence[Listing]) -> list[Match]:
    """Flights of one name pair up by the nearest ETAs."""
    period, matches = Period(new), []
    taken: set[Listing] = set()
    by_name: defaultdict[str, tuple[list[Listing], list[Listing]]] = defaultdict(lambda: ([], []))
    for side, listings in enumerate((old, new)):
        for one in listings:
            for name in one.names:
                by_name[name][side].append(one)

    def take(match: Match) -> None:
        if match.old not in taken and match.new not in taken:
            matches.append(match)
            taken.update((match.old, match.new))

    for ours, theirs in by_name.values():
        repeats = len(ours) > 1 or len(theirs) > 1
        for _, was, now in sorted(_near_pairs(ours, theirs), key=lambda pair: pair[0]):
            if not _is_later_visit(was, now, dropped=repeats and was.etas[0] < period.first):
                take(Match(was, now))
    same_period = bool(matches)
    for was, now in _lacking_name_or_eta([one for one in old if one not in taken], new):
        take(Match(was, now))
    left = [[[one for one in side if one not in taken] for side in sides] for sides in by_name.values()]
    lone = [(ours[0], theirs[0]) for ours, theirs in left if len(ours) == len(theirs) == 1]
    for was, now in lone:
        if not (was.etas and now.etas):
            take(Match(was, now))
        elif not was.is_here and (same_period or period.holds(was) or len(lone) < 3):
            only_one = all(len(side) == 1 for name in now.names for side in by_name[name])
            take(Match(was, now, "moved", only_one and (period.holds(was) or was.etas[0] > now.etas[0])))
    for was, now in _same_but_for_name(*([one for one in side if one not in taken] for side in (old, new))):
        take(Match(was, now, "renamed", likely=False))
    return matches


def _name_key(name: str) -> str:
    """`RLF 010` is `rlf10`."""
    return re.sub(r"(?<!\d)0+(?=\d)", "", re.sub(r"[\s._-]", "", plain_name(name).casefold())) or name


def _near_pairs(
    ours: Sequence[Listing], theirs: Sequence[Listing]
) -> Iterator[tuple[tuple[bool, int, bool], Listing, Listing]]:
    """Each with a key that sorts the likelier first. Only the few nearest are offered, so a long list stays quick."""
    dated = sorted((one for one in theirs if one.etas), key=lambda one: one.etas[0])
    times = [one.etas[0] for one in dated]
    for was in ours:
        for eta in was.etas:
            middle = bisect_left(times, eta)
            for now in dated[max(0, middle - 4) : middle + 8]:
                if (gap := abs(now.etas[0] - eta)) <= _NEAR:
                    # A list may keep a cancelled row beside the one that takes its place.
                    differs = bool(was.listed.get("cancelled")) != bool(now.cells.get("cancelled"))
                    yield (gap > 0, gap, differs), was, now


def _is_later_visit(was: Listing, now: Listing, *, dropped: bool) -> bool:
    """A list may leave out what is past. `dropped` says that a shuttle's visit is from before the list begins."""
    if now.etas[0] in was.etas or not (was.is_here or dropped):
        return False
    leaves = was.time("actual_takeoff") or was.time("etd") or was.etas[0] + _NEAR // 4
    return now.etas[0] >= max(leaves, (was.time("actual_landing") or 0) + 30)


def _lacking_name_or_eta(old: Sequence[Listing], new: Sequence[Listing]) -> Iterator[tuple[Listing, Listing]]:
    """Such a row has only the other to go by."""

    def mark(one: Listing) -> str:
        return one.listed.get("flight") or one.listed.get("eta", "")

    by_mark = {mark(one): one for one in old if one.listed}
    for now in new:
        if (was := by_mark.get(mark(now))) and not (was.etas and now.etas and now.names):
            yield was, now


def _same_but_for_name(old: Sequence[Listing], new: Sequence[Listing]) -> Iterator[tuple[Listing, Listing]]:
    alike: defaultdict[tuple[str, ...], tuple[list[Listing], list[Listing]]] = defaultdict(lambda: ([], []))
    for side, listings in enumerate((old, new)):
        for one in listings:
            if one.etas and not one.cells.get("cancelled"):
                alike[tuple(one.listed.get(column, "") for column in ("aircraft", "eta", "etd"))][side].append(one)
    return ((ours[0], theirs[0]) for ours, theirs in alike.values() if len(ours) == len(theirs) == 1)
