"""Why a flight is turned away: the first thing that goes wrong when it is tried against the plan as it stands."""

from collections.abc import Callable

import numpy as np

from relief_core.analysis.delays import Cause, follow
from relief_core.analysis.reason import Reason
from relief_core.analysis.traffic import Obstacle, Traffic
from relief_core.analysis.wording import name_list
from relief_core.geometry import side_distance, upper_edge
from relief_core.model import (
    AircraftType,
    Flight,
    Hangar,
    Minute,
    Visit,
    flight_rates,
    short_time,
    spoken_duration,
    visit_cost,
)

_STEP = 0.05  # metres between the places tried across the hangar
_TOUCH = 1e-4


def why_turned_away(traffic: Traffic, flight: Flight) -> Reason:
    """The reason for one turned-away flight."""
    site, now = traffic.site, traffic.plan.now
    if not site.hangar.fits(flight.aircraft):
        return Reason("too large", _too_large(flight.aircraft, site.hangar))
    if flight_rates(flight, site).reject == 0:
        return Reason("delay too dear", "turning it away is set to cost nothing")

    def alone(time: Minute) -> Obstacle | None:
        return Obstacle("now", now) if now is not None and time < now else traffic.closure(time)

    def among_others(time: Minute) -> Obstacle | None:
        return alone(time) or traffic.separation(flight, time) or traffic.move_gap(flight, time)

    for obstacle_at in (alone, among_others):
        arrival = _first_free(flight.eta, obstacle_at)
        departure = _first_free(arrival + flight.cargo_time, obstacle_at)
        causes = follow(flight.eta, arrival, obstacle_at, "on arrival")
        causes += follow(arrival + flight.cargo_time, departure, obstacle_at, "on departure")
        if reason := _too_late(traffic, flight, arrival, departure, causes):
            return reason
    return _room(traffic, flight, arrival, departure)


def _too_large(aircraft: AircraftType, hangar: Hangar) -> str:
    sizes = [("span", aircraft.wingspan, hangar.width), ("length", aircraft.length, hangar.length)]
    walls = f" less {hangar.wall_clearance:g} m of wall clearance on each side"
    return "; ".join(
        f"{word} {size:g} m, hangar {room:g} m" + (walls if size <= room else "")
        for word, size, room in sizes
        if size + 2 * hangar.wall_clearance > room
    )


def _first_free(time: Minute, obstacle_at: Callable[[Minute], Obstacle | None]) -> Minute:
    while obstacle := obstacle_at(time):
        time = int(obstacle.until)
    return time


def _too_late(
    traffic: Traffic, flight: Flight, arrival: Minute, departure: Minute, causes: list[Cause]
) -> Reason | None:
    """The reason, if a visit at these times would end after the plan or cost more than it saves."""
    site = traffic.site
    visit = Visit(flight=flight.name, status="served", roll_in=arrival, takeoff=departure)
    if site.end is not None and departure > site.end:
        reason = Reason("plan ends", "cannot finish before the plan ends")
        if flight.eta + flight.cargo_time > site.end:
            return reason
    elif (extra := visit_cost(flight, visit, site) - flight_rates(flight, site).reject) >= 0:
        compared = "more than" if extra else "as much as"
        reason = Reason("delay too dear", f"its delay alone would cost {compared} turning it away")
        causes = [*causes, Cause("tight ETD", flight.eta + flight.cargo_time - flight.etd)]
    else:
        return None
    main = max(causes, key=lambda cause: cause.minutes)
    return Reason(reason.kind, f"{reason.text}: {main.text(traffic)}", main.others)


def _room(traffic: Traffic, flight: Flight, arrival: Minute, departure: Minute) -> Reason:
    inside = traffic.inside(arrival, departure)
    when = short_time(arrival, traffic.site.timezone)
    if _has_place(traffic, flight.aircraft, (arrival, departure), inside):
        return Reason("unforced", f"there is room for it at {when}, which this plan does not use")

    def floor_taken(visit: Visit) -> float:
        aircraft = traffic.scenario.by_name[visit.flight].aircraft
        return aircraft.wingspan * aircraft.length * (min(visit.stay[1], departure) - max(visit.stay[0], arrival))

    names = tuple(visit.flight for visit in sorted(inside, key=floor_taken, reverse=True))
    fill = "fill" if len(names) > 1 else "fills"
    stay = spoken_duration(departure - arrival)
    return Reason("no room", f"no room for {stay} from {when}: {name_list(names)} {fill} the hangar", names)


def _has_place(traffic: Traffic, aircraft: AircraftType, stay: tuple[Minute, Minute], inside: list[Visit]) -> bool:
    """Whether it can stand beside, in front of or behind each of the others, with none of them moved."""
    hangar = traffic.site.hangar
    others = [(traffic.scenario.by_name[v.flight].aircraft, v.position, v.stay) for v in inside if v.position]
    left, right = hangar.x_range(aircraft)
    touching = [x + side * side_distance(aircraft, kind, hangar) for kind, (x, _), _ in others for side in (-1, 1)]
    xs = np.clip(np.concatenate([np.arange(left, right, _STEP), [right], touching]), left, right)
    lowest, highest = (np.full(len(xs), limit, dtype=float) for limit in hangar.y_range(aircraft))
    level = []  # with the very same stay, either may be in front
    for kind, (x, y), (enters, leaves) in others:
        across = np.abs(xs - x)
        near = across < side_distance(aircraft, kind, hangar) - _TOUCH
        if (enters, leaves) == stay:
            level.append((near, y - _ahead(aircraft, kind, hangar, across), y + _ahead(kind, aircraft, hangar, across)))
        elif enters <= stay[0] and stay[1] <= leaves:
            lowest[near] = np.maximum(lowest[near], y + _ahead(kind, aircraft, hangar, across[near]))
        elif stay[0] <= enters and leaves <= stay[1]:
            highest[near] = np.minimum(highest[near], y - _ahead(aircraft, kind, hangar, across[near]))
        else:
            highest[near] = -np.inf
    for near, behind, ahead in level * len(level):
        lowest = np.where(near & (lowest > behind + _TOUCH), np.maximum(lowest, ahead), lowest)
    return bool((lowest <= highest + _TOUCH).any())


def _ahead(back: AircraftType, front: AircraftType, hangar: Hangar, across: np.ndarray) -> np.ndarray:
    corners = [(x, part.at(x)) for part in upper_edge(back, front, hangar) for x in (part.start, part.end)]
    offsets, distances = np.array(corners).T
    return np.interp(across, offsets, distances)
