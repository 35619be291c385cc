"""A plan as plain data that a browser can play over the airport's map, with player/film.js."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import takewhile
from pathlib import Path
from typing import Any, NamedTuple, TypedDict

from shapely import get_parts

from relief_core.analysis import moves_in_order
from relief_core.exports.pictures.airport_map import Point, Shape, airport_map, corners, crossed_out, shape
from relief_core.exports.pictures.spells import Spell, clock_offsets, flight_spells, place_title, plan_span
from relief_core.exports.pictures.stand_layout import Plot
from relief_core.exports.pictures.timeline import closure_title
from relief_core.geometry import inner_outline, outline, silhouette
from relief_core.model import AircraftType, Minute, Move, Plan, Scenario, Site

PLAYER = Path(__file__).with_name("player")
_MARGIN = 5  # minutes shown before the first event and after the last
_DAY = 24 * 60
_STATES = {"work": "being unloaded", "wait": "waits to unload", "done": "waits to leave", "stranded": "stranded"}


class Drawing(TypedDict):
    """A type, with its tail point at the origin. `wings` are its outer wings, where their heights are known."""

    title: str
    span: float
    length: float
    outline: list[Point]
    body: list[Point]
    wings: list[list[Point]]
    wing_heights: str


class Actor(TypedDict):
    """A flight that comes. It is in its place once `enters` moves are done, and gone once `leaves` are.

    `at` is its tail point on the map, or None if it has no place, and `door` the y of its place's open side.
    """

    name: str
    drawing: int
    place: str
    at: Point | None
    door: float
    enters: int
    leaves: int
    landing: Minute | None
    spells: list[Spell]


class Closed(TypedDict):
    """A closed place or runway, with what marks it on the map."""

    start: Minute
    end: Minute
    text: str
    areas: list[Shape]
    lines: list[Shape]


class Moment(NamedTuple):
    """Moves may share a minute, so a moment also says how many are done."""

    time: Minute
    done: int


class Film(TypedDict):
    """`moves` are (minute, index in `actors`, whether it rolls in). Low wings come first in `actors`."""

    span: tuple[Minute, Minute]
    now: Minute | None
    opening: Moment
    offsets: list[tuple[Minute, int]]
    drawings: list[Drawing]
    actors: list[Actor]
    moves: list[tuple[Minute, int, bool]]
    closed: list[Closed]


def film(scenario: Scenario, plan: Plan) -> Film:
    site, (first, last) = scenario.site, plan_span(scenario, plan)
    span, moves = (first - _MARGIN, last + _MARGIN), all_moves(scenario, plan)
    numbers = move_numbers(plan, moves)
    flights = [flight for flight in scenario.flights if plan.by_name[flight.name].status != "rejected"]
    flights.sort(key=lambda flight: flight.aircraft.outer_wing.top if flight.aircraft.outer_wing else 0)
    kinds: dict[AircraftType, int] = {}
    plots, actors = airport_map(site).plots, []
    for flight in flights:
        visit = plan.by_name[flight.name]
        actors.append(
            Actor(
                name=flight.name,
                drawing=kinds.setdefault(flight.aircraft, len(kinds)),
                place=place_title(site, visit.place),
                at=None if visit.place is None else tail_point(plots[visit.place], flight.aircraft, visit.position),
                door=0 if visit.place is None else round(plots[visit.place].front, 2),
                enters=numbers[flight.name][0],
                leaves=numbers[flight.name][1],
                landing=visit.landing,
                spells=flight_spells(flight, visit, site, last),
            )
        )
    index = {flight.name: number for number, flight in enumerate(flights)}
    return Film(
        span=span,
        now=plan.now,
        opening=opening(plan, moves, span),
        offsets=clock_offsets(*span, site.timezone),
        drawings=[drawing(kind) for kind in kinds],
        actors=actors,
        moves=[(move.time, index[move.flight], move.direction == "in") for move in moves],
        closed=_closed(site, *span),
    )


def state_keys(played: Film) -> list[tuple[str, str]]:
    """The legend: each paint that an aircraft has at some time, with its meaning."""
    kinds = {spell.kind for actor in played["actors"] for spell in actor["spells"]}
    return [(paint, words) for paint, words in _STATES.items() if paint in kinds]


def all_moves(scenario: Scenario, plan: Plan) -> list[Move]:
    """Every roll in or out. Within a minute, stands are left before they are taken, and areas keep the plan's order."""
    rank = {move: number for number, move in enumerate(moves_in_order(scenario, plan))}
    keyed = []
    for visit in plan.flights:
        if visit.place is not None and visit.roll_in is not None:
            move = Move(visit.roll_in, visit.flight, "in")
            keyed.append((move.time, rank.get(move, len(rank)), move))
        if visit.place is not None and visit.roll_out is not None:
            move = Move(visit.roll_out, visit.flight, "out")
            keyed.append((move.time, len(rank) + 1 if visit.roll_in == move.time else rank.get(move, -1), move))
    return [move for *_, move in sorted(keyed, key=lambda entry: entry[:2])]


def move_numbers(plan: Plan, moves: list[Move]) -> dict[str, tuple[int, int]]:
    """Each flight's move in and move out, counted from 1. One that it does not make lies before or after all."""
    numbers = {(move.flight, move.direction): number for number, move in enumerate(moves, 1)}
    return {name: (numbers.get((name, "in"), 0), numbers.get((name, "out"), len(moves) + 1)) for name in plan.by_name}


def tail_point(plot: Plot, aircraft: AircraftType, position: Point | None) -> Point:
    """On the map. An aircraft on a stand has no position, and is drawn in the stand's middle."""
    x, y = position or (plot.width / 2, (plot.length - aircraft.length) / 2)
    return round(plot.x + x, 2), round(plot.y + y, 2)


@lru_cache(maxsize=1024)
def drawing(aircraft: AircraftType) -> Drawing:
    wing = aircraft.outer_wing
    return Drawing(
        title=f"{aircraft.name or aircraft.code}, {aircraft.wingspan:g} × {aircraft.length:g} m",
        span=aircraft.wingspan,
        length=aircraft.length,
        outline=_ring(outline(aircraft)),
        body=_ring(silhouette(aircraft).simplify(aircraft.length / 400)),
        wings=[_ring(part) for part in polygons(outline(aircraft) - inner_outline(aircraft))] if wing else [],
        wing_heights=f"wing {wing.underside:g}–{wing.top:g} m" if wing else "",
    )


def polygons(geometry: Any) -> Iterable[Any]:
    """The parts of a Shapely geometry that have an area."""
    return (part for part in get_parts(geometry) if part.geom_type == "Polygon" and not part.is_empty)


def _ring(polygon: Any) -> list[Point]:
    return shape("", polygon.exterior.coords[:-1]).points


def opening(plan: Plan, moves: list[Move], span: tuple[Minute, Minute]) -> Moment:
    """Now if it is set, or else the first day's moment with the most aircraft, and then with the most places in use."""
    if (now := plan.now) is None:
        now, most, held = span[0] + _MARGIN, (0, 0), Counter[str | None]()
        for move in takewhile(lambda move: move.time <= moves[0].time + _DAY, moves):
            held[plan.by_name[move.flight].place] += 1 if move.direction == "in" else -1
            if (fullness := (held.total(), len(+held))) > most:
                now, most = move.time, fullness
    time = min(max(now, span[0]), span[1])
    return Moment(time, sum(move.time <= time for move in moves))


def _closed(site: Site, first: Minute, last: Minute) -> list[Closed]:
    ground = airport_map(site)
    periods = [
        (period.start, period.end, f"{place_title(site, place.name)} closed", ground.plots[place.name])
        for place in site.places.values()
        for period in place.closed
        if period.start < last and period.end > first
    ]
    closed = [
        Closed(start=start, end=end, text=text, areas=[shape("closed", corners(plot))], lines=[crossed_out(plot)])
        for start, end, text, plot in periods
    ]
    for closure in site.closures(first, last):
        whole = closure.over_weight is None and (closure.runway is None or site.runways.count == 1)
        strips = [ground.runway] if whole and ground.runway else []
        areas, lines = [shape("closed", corners(strip)) for strip in strips], [crossed_out(strip) for strip in strips]
        text = closure_title(closure, site)
        closed.append(Closed(start=closure.start, end=closure.end, text=text, areas=areas, lines=lines))
    return closed
