"""When the search cannot place a flight that may not be turned away: find a way, or name those that clash."""

import math
from collections.abc import Sequence
from concurrent.futures import Executor, wait

from relief_core.model import InputError, Problem, Visit, is_promised, listed
from relief_core.planners.run import Run
from relief_core.planners.search.exact.solving import Exact
from relief_core.planners.search.limits import Limits

_LARGEST_MODEL = 128


def keep_promises(run: Run, threads: Executor, limits: Sequence[Limits], let_down: Limits) -> list[Visit]:
    """Visits for the required flights around `let_down`; none if time runs out. Raises InputError if they clash."""
    exact = Exact(run.scenario.site)
    required = sorted((one for one in limits if not one.may_reject), key=lambda one: _distance(one, let_down))
    job = threads.submit(_settle, run, exact, required[:_LARGEST_MODEL])
    try:
        while wait([job], 0.02).not_done and not run.over:
            pass
    finally:
        exact.stop(job)
    return [] if job.cancelled() else job.result()


def _distance(one: Limits, other: Limits) -> tuple[int, bool]:
    (start, end), (other_start, other_end) = ((each.landing[0], each.takeoff[0]) for each in (one, other))
    return max(0, start - other_end, other_start - end), one is not other


def _settle(run: Run, exact: Exact, required: Sequence[Limits]) -> list[Visit]:
    """Ever more of the nearest flights: a clash shows soonest in a small model."""
    visits: list[Visit] = []
    count = 0
    while count < len(required):
        count = max(1, 2 * count)
        outcome = exact.any_plan(required[:count], run.time_left / 2)
        if outcome.bound == math.inf:
            raise InputError([_clash(_fewest(run, exact, required[:count]))])
        if outcome.visits is None:
            break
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
            f"No plan fits what has already happened to {listed(names)}. Check the actual times, the apron's "
            "capacity and the end of the plan.",
            flights=names,
        )
    here = [flight.name for flight in flights if flight not in promised]
    given = f", with {listed(here)} on the ground already" if here else ""
    who = listed((flight.name for flight in promised), most=20)
    if len(promised) == 1:
        text = f"The promise to {who} cannot be kept{given}. Move its landing slot, or lift the promise."
    else:
        text = f"The promises to {who} cannot all be kept{given}. Move a landing slot, or lift one of the promises."
    slots = any(flight.landing_slot is not None for flight in promised)
    return Problem(text, column="landing_slot" if slots else "must_serve", flights=names)
