"""What a plan does with one flight, as cells of the table."""

from dataclasses import dataclass, field

from relief_core import Flight, Site, Visit
from relief_core.analysis import LONG_HOLD, minutes_held
from relief_core.exports.pictures import place_title
from relief_core.model import Minute, minutes_late, short_time, spoken_duration, work_period

# A carried column may have any name, but none with a line break.
RESULT, LANDS, PLACE, WORK, LEAVES, WHY = "\nresult", "\nlands", "\nplace", "\nwork", "\nleaves", "\nwhy"
_RECORDED, _FLAG = "✓ ", "▲ "
_DAY = 24 * 60


@dataclass
class Outcome:
    """By column: the text, its key for sorting, its tone (warn, bad or aside), and its tooltip."""

    cells: dict[str, str] = field(default_factory=dict)
    order: dict[str, str] = field(default_factory=dict)
    tones: dict[str, str] = field(default_factory=dict)
    hints: dict[str, str] = field(default_factory=dict)


def outcome_of(flight: Flight, visit: Visit, site: Site) -> Outcome:
    day = short_time(flight.eta, site.timezone).rpartition(" ")[0]

    def clock(time: Minute) -> str:
        """The date is left out where it is the ETA's."""
        return short_time(time, site.timezone).removeprefix(f"{day} ")

    def movement(when: str, runway: int | None, fact: Minute | None) -> str:
        on_runway = f" R{runway}" if site.runways.count > 1 and runway else ""
        return _RECORDED * (fact is not None) + when + on_runway

    outcome = Outcome()
    _result(outcome, flight, visit)
    cells, order = outcome.cells, outcome.order
    if visit.landing is not None:
        off, when = visit.landing - flight.eta, clock(visit.landing)
        # Within a day, the time after the ETA says which day it is.
        cells[LANDS] = movement(when[-5:] if abs(off) < _DAY else when, visit.landing_runway, flight.actual_landing)
        order[LANDS] = str(visit.landing)
        if off:
            length = spoken_duration(abs(off))
            cells[LANDS] += f" ({'+' if off > 0 else '−'}{length})"
            outcome.hints[LANDS] = f"{length} {'after' if off > 0 else 'before'} the {clock(flight.eta)} asked for."
        if is_long_hold(flight, visit):
            cells[LANDS], outcome.tones[LANDS] = _FLAG + cells[LANDS], "warn"
    elif flight.parked_place:
        cells[LANDS] = "Already here"
    if visit.status != "rejected":
        cells[PLACE] = _RECORDED * bool(flight.actual_place) + place_title(site, visit.place)
    if work := work_period(flight, visit):
        cells[WORK], order[WORK] = f"{clock(work.start)[-5:]}–{clock(work.end)[-5:]}", str(work.start)
        outcome.hints[WORK] = f"From {short_time(work.start, site.timezone)} to {short_time(work.end, site.timezone)}."
    if visit.takeoff is not None:
        cells[LEAVES] = movement(clock(visit.takeoff), visit.takeoff_runway, flight.actual_takeoff)
        order[LEAVES] = str(visit.takeoff)
    return outcome


def is_long_hold(flight: Flight, visit: Visit) -> bool:
    """One that has landed is held no longer."""
    return flight.actual_landing is None and minutes_held(flight, visit) >= LONG_HOLD


def _result(outcome: Outcome, flight: Flight, visit: Visit) -> None:
    late, held = minutes_late(flight, visit), minutes_held(flight, visit)
    if visit.status != "served":
        text, tone = "Turned away" if visit.status == "rejected" else "Stranded", "bad"
    elif visit.place is None:
        text, tone = "No place", "bad"
    elif late:
        text, tone = f"{spoken_duration(late)} late", "warn"
    elif is_long_hold(flight, visit):
        text, tone = f"Held {spoken_duration(held)}", "warn"
    else:
        text, tone = "On time", ""
    outcome.cells[RESULT], outcome.tones[RESULT] = text, tone
    outcome.order[RESULT] = text if tone == "bad" else f"{late} {held}"
