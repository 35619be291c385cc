"""What changed from one plan to another, and who must be told."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from relief_core.analysis.wording import area_words, stand_words
from relief_core.checker import TOLERANCE
from relief_core.model import (
    EVENTS,
    HANGAR,
    Minute,
    Plan,
    Site,
    Visit,
    short_time,
    spoken_duration,
)

ChangeKind: TypeAlias = Literal["added", "removed", "now served", "now turned away", "now stranded", "moved"]

_VERBS = {"landing": "lands", "roll_in": "rolls in", "roll_out": "rolls out", "takeoff": "takes off"}
_RUNWAY_EVENT = {"roll_in": "landing", "roll_out": "takeoff"}
_NEW_STATUS: dict[str, ChangeKind] = {"served": "now served", "rejected": "now turned away", "stranded": "now stranded"}


@dataclass(frozen=True)
class Change:
    """How one flight differs. `shifts` has the minutes by which each moved event is later; `tell` who must know.

    `place` is the name of its new place, if it has another than before.
    """

    flight: str
    kind: ChangeKind
    shifts: Mapping[str, int]
    text: str
    tell: tuple[str, ...]
    place: str | None = None


def changes(before: Plan, after: Plan, timezone: str, site: Site | None = None) -> list[Change]:
    """The flights that differ, in the order of `after`, and then those removed. `site` is that of `after`."""
    names = dict.fromkeys([*after.by_name, *before.by_name])
    pairs = ((name, before.by_name.get(name), after.by_name.get(name)) for name in names)
    return [change for name, old, new in pairs if (change := _change(name, old, new, timezone, site))]


def _change(name: str, before: Visit | None, after: Visit | None, timezone: str, site: Site | None) -> Change | None:
    old, new = before or Visit(flight=name), after or Visit(flight=name)
    times = {event: (getattr(old, event), getattr(new, event)) for event in EVENTS}
    shifts = {event: now - was for event, (was, now) in times.items() if None not in (was, now) and now != was}
    details = list(_event_texts(old, new, shifts, timezone, site))
    if moved := _place_text(old, new, site):
        details.append(moved)
    if rescheduled := _work_text(old, new, timezone):
        details.append(rescheduled)
    kind: ChangeKind
    if after is None:
        kind, heading = "removed", "removed from the list"
    elif before is None:
        kind, heading = (
            "added",
            "added" + {"rejected": " and turned away", "stranded": " and stranded"}.get(new.status, ""),
        )
    elif old.status != new.status:
        kind = heading = _NEW_STATUS[new.status]
    elif details:
        kind, heading = "moved", ""
    else:
        return None
    airside = _differ(old, new, "landing", "landing_runway", "takeoff", "takeoff_runway")
    place = new.place if new.place != old.place else None
    on_ground = bool(moved) or _differ(old, new, "roll_in", "roll_out", "status")
    new_work = _differ(old, new, "place", "status") or _work_start(old) != _work_start(new)
    audience = {
        "flight crew": airside or bool(place) or (kind != "moved" and after is not None),
        "tower": airside or bool(place),
        "tow crew": on_ground and any(visit.position for visit in (old, new)),
        "apron staff": on_ground and any(visit.place and not visit.position for visit in (old, new)),
        "cargo teams": bool(rescheduled) or (new_work and site is not None and bool(site.resources)),
    }
    text = ": ".join(filter(None, (heading, "; ".join(details))))
    return Change(name, kind, shifts, text, tuple(who for who, affected in audience.items() if affected), place)


def _place_text(old: Visit, new: Visit, site: Site | None) -> str:
    if new.place is None:
        return "now has no place" if old.place and new.status != "rejected" else ""
    if old.place is None:
        only_place = new.place == HANGAR if site is None else len(site.places) == 1
        return "" if only_place else _where(new, site)
    if old.place != new.place:
        return f"now {_where(new, site)}, not {_where(old, site)}"
    moved = old.position and new.position and math.dist(old.position, new.position) > TOLERANCE
    return f"new position {_where(new, site)}" if moved else ""


def _where(visit: Visit, site: Site | None) -> str:
    """`on stand 4` or `in the hangar`. The visit tells a stand from an area even if the site no longer has it."""
    name = visit.place or ""
    if visit.position is None:
        return f"on {stand_words(name)}"
    place = site.places.get(name) if site else None
    indoors = place.kind == "hangar" if place else "hangar" in name.casefold()
    return f"{'in' if indoors else 'on'} {area_words(name)}"


def _work_start(visit: Visit) -> Minute | None:
    return visit.work_start or visit.roll_in


def _work_text(old: Visit, new: Visit, timezone: str) -> str:
    """Work that begins at roll-in in both plans moves with it, and needs no words of its own."""
    if old.work_start == new.work_start or not old.status == new.status == "served":
        return ""
    was, now = _work_start(old), _work_start(new)
    if now is None or was == now:
        return "cargo work starts at once" if now is None else ""
    return f"cargo work starts {short_time(now, timezone) if was is None else _shift_text(now - was, now, timezone)}"


def _shift_text(shift: int, time: Minute, timezone: str) -> str:
    return f"{spoken_duration(abs(shift))} {'later' if shift > 0 else 'earlier'} ({short_time(time, timezone)})"


def _differ(old: Visit, new: Visit, *keys: str) -> bool:
    return any(getattr(old, key) != getattr(new, key) for key in keys)


def _event_texts(old: Visit, new: Visit, shifts: Mapping[str, int], timezone: str, site: Site | None) -> Iterator[str]:
    for event, verb in _VERBS.items():
        time = getattr(new, event)
        if time is None or _goes_with_runway_event(old, new, event, site):
            continue
        runway = getattr(new, f"{event}_runway", None)
        new_runway = runway != getattr(old, f"{event}_runway", None)
        on_runway = f", runway {runway}" if new_runway and (site is None or site.runways.count > 1) else ""
        if getattr(old, event) is None:
            yield f"{verb} {short_time(time, timezone)}{on_runway}"
        elif shift := shifts.get(event):
            yield f"{verb} {_shift_text(shift, time, timezone)}{on_runway}"
        elif new_runway:
            yield f"{verb} on runway {runway}"


def _goes_with_runway_event(old: Visit, new: Visit, event: str, site: Site | None) -> bool:
    """Whether this is a roll-in or roll-out that only follows its landing or take-off."""
    if (partner := _RUNWAY_EVENT.get(event)) is None:
        return False
    apart = [
        (abs(time - other), site.taxi(visit.place) if site and visit.place in site.places else 0)
        for visit in (old, new)
        if (time := getattr(visit, event)) is not None and (other := getattr(visit, partner)) is not None
    ]
    unchanged = len(apart) == 2 and apart[0][0] == apart[1][0]
    return unchanged or (getattr(new, partner) is not None and all(minutes == taxi for minutes, taxi in apart))
