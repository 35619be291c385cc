"""When the search cannot keep a promise: find a way, or name the promises that clash."""

import math
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, wait
from dataclasses import replace

from relief_core.checker import Past
from relief_core.model import InputError, Problem, Scenario, Site, Visit, is_promised, listed
from relief_core.planners.run import Run
from relief_core.planners.search.exact.solving import Exact
from relief_core.planners.search.limits import Limits, flight_limits

_LARGEST_MODEL = 128


def keep_promises(run: Run, threads: Executor, limits: Sequence[Limits], let_down: Limits) -> list[Visit]:
    """Visits for the flights around `let_down` that may not be turned away; none if none are found.

    Raises InputError if promises clash among themselves.
    """
    required = sorted((one for one in limits if one.reject_strain), key=lambda one: _distance(one, let_down))
    required = required[:_LARGEST_MODEL]
    if run.under_way:
        _refuse_clashing_slots(run, threads, required)
    exact = Exact(run.scenario.site)
    return _meanwhile(run, threads, exact, lambda: _settle(run, exact, required, blame=not run.under_way))


def _refuse_clashing_slots(run: Run, threads: Executor, required: Sequence[Limits]) -> None:
    """Once the day is under way, only slots to come that would clash on an empty, open airport are bad input."""
    site = _always_open(run.scenario.site)
    flights = [
        replace(one.flight, eta=one.slot, latest_landing=None, actual_place=None)
        for one in required
        if one.slot is not None and one.landing[0] <= one.slot and site.places_for(one.flight)
    ]
    if len(flights) > 1:
        exact, bare = Exact(site), flight_limits(Scenario(tuple(flights), site), Past(None, {}))
        _meanwhile(run, threads, exact, lambda: _settle(run, exact, bare, blame=True))


def _always_open(site: Site) -> Site:
    return replace(
        site,
        hangar=site.hangar and replace(site.hangar, closed=()),
        areas=tuple(replace(area, closed=()) for area in site.areas),
        stands=tuple(replace(stand, closed=()) for stand in site.stands),
        resources=tuple(
            replace(one, count=max(1, *(s.count for s in one.shifts())), periods=()) for one in site.resources
        ),
        runways=replace(site.runways, closed=(), curfew=None),
        end=None,
    )


def _meanwhile(run: Run, threads: Executor, exact: Exact, work: Callable[[], list[Visit]]) -> list[Visit]:
    job = threads.submit(work)
    try:
        while wait([job], 0.02).not_done and not run.over:
            pass
    finally:
        exact.stop(job)
    return [] if job.cancelled() else job.result()


def _distance(one: Limits, other: Limits) -> tuple[int, bool]:
    (start, end), (other_start, other_end) = ((each.landing[0], each.takeoff[0]) for each in (one, other))
    return max(0, start - other_end, other_start - end), one is not other


def _settle(run: Run, exact: Exact, required: Sequence[Limits], *, blame: bool) -> list[Visit]:
    """Ever more of the nearest flights: a clash shows soonest in a small model."""
    visits: list[Visit] = []
    count = 0
    while count < len(required):
        count = max(1, 2 * count)
        outcome = exact.any_plan(required[:count], run.time_left / (4 if run.under_way else 2))
        if outcome.bound == math.inf and blame:
            raise InputError([_clash(_fewest(run, exact, required[:count]))])
        if outcome.visits is None:
            return visits if blame else []
        visits = outcome.visits
    return visits


def _fewest(run: Run, exact: Exact, clashing: Sequence[Limits]) -> Sequence[Limits]:
    """Leave out every flight without which the rest still clash."""
    for suspect in clashing[::-1]:
        rest = [one for one in clashing if one is not suspect]
        if rest and exact.any_plan(rest, run.time_left / len(clashing)).bound == math.inf:
            clashing = rest
    return clashing


def _clash(clashing: Sequence[Limits]) -> Problem:
    flights = sorted((one.flight for one in clashing), key=lambda flight: (flight.eta, flight.name))
    promised = [flight for flight in flights if is_promised(flight)]
    names = tuple(flight.name for flight in flights)
    if not promised:
        return Problem(
            f"No plan lets the parked aircraft {listed(names)} leave. Check where each is parked, what it needs, and "
            "when the runways are closed, or give the plan an end.",
            flights=names,
            kind="parked",
        )
    here = [flight.name for flight in flights if flight not in promised]
    given = f", with {listed(here)} on the ground already" if here else ""
    who = listed((flight.name for flight in promised), most=20)
    if len(promised) == 1:
        text = f"The promise to {who} cannot be kept{given}. Move its landing slot, or lift the promise."
    else:
        text = f"The promises to {who} cannot all be kept{given}. Move a landing slot, or lift one of the promises."
    slots = any(flight.landing_slot is not None for flight in promised)
    return Problem(text, column="landing_slot" if slots else "must_serve", flights=names, kind="promise")
