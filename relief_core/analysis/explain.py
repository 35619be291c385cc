"""A true one-line reason for every flight that is late, waits, is held in, is stranded or is turned away."""

from relief_core.analysis.delays import Cause, arrival_causes, cargo_done, departure_causes
from relief_core.analysis.reason import Reason
from relief_core.analysis.traffic import Traffic
from relief_core.analysis.turned_away import why_turned_away
from relief_core.analysis.wording import name_list
from relief_core.model import Flight, Minute, Plan, Scenario, Visit, flight_rates, minutes_late


def explain(scenario: Scenario, plan: Plan) -> dict[str, Reason]:
    """The reasons by flight name, for a valid plan. Flights with nothing to explain are absent."""
    traffic = Traffic(scenario, plan)
    reasons = {flight.name: _reason(traffic, flight, plan.by_name[flight.name]) for flight in scenario.flights}
    return {name: reason for name, reason in reasons.items() if reason}


def reason_texts(scenario: Scenario, plan: Plan) -> dict[str, str]:
    """The reasons' words by flight name."""
    return {name: reason.text for name, reason in explain(scenario, plan).items()}


def _reason(traffic: Traffic, flight: Flight, visit: Visit) -> Reason | None:
    if visit.status == "rejected":
        return why_turned_away(traffic, flight)
    if visit.takeoff is None:
        assert traffic.site.end is not None
        return _why_stranded(traffic, flight, visit, traffic.site.end)
    leaving = departure_causes(traffic, flight, visit, visit.takeoff)
    if not minutes_late(flight, visit):
        # Staying on until the ETD needs no excuse.
        leaving = [cause for cause in leaving if cause.kind != "unforced"]
    causes = arrival_causes(traffic, flight, visit) + leaving
    if (short := flight.eta + flight.cargo_time - flight.etd) > 0:
        causes.append(Cause("tight ETD", short))
    return _largest(traffic, causes) if causes else None


def _why_stranded(traffic: Traffic, flight: Flight, visit: Visit, end: Minute) -> Reason:
    unfinished = "cannot finish before the plan ends"
    if flight.eta + flight.cargo_time > end:
        return Reason("plan ends", unfinished)
    if cargo_done(flight, visit) > end:
        wait = _largest(traffic, arrival_causes(traffic, flight, visit))
        return Reason("plan ends", f"{unfinished}: {wait.text}", wait.others)
    # A take-off in the plan's last minute still counts.
    causes = departure_causes(traffic, flight, visit, end + 1)
    if causes[-1].kind != "unforced":
        main = max(causes, key=lambda cause: cause.minutes)
        if len(causes) == 1 and main.kind == "held in":
            return Reason(main.kind, f"held in by {name_list(main.others)} until the plan ends", main.others)
        return Reason(main.kind, f"cannot leave before the plan ends: {main.text(traffic)}", main.others)
    rates, free = flight_rates(flight, traffic.site), end + 1 - causes[-1].minutes
    if rates.late * (free - flight.etd) / 60 > rates.stranded:
        return Reason("delay too dear", "leaving so late would cost more than staying until the plan ends")
    return Reason("unforced", "stays until the plan ends with nothing in its way")


def _largest(traffic: Traffic, causes: list[Cause]) -> Reason:
    """The cause that takes the most minutes, and the next unless it is under a tenth of that."""
    ranked = sorted(causes, key=lambda cause: cause.minutes, reverse=True)
    main = [cause for cause in ranked[:2] if 10 * cause.minutes >= ranked[0].minutes]
    others = dict.fromkeys(name for cause in main for name in cause.others)
    return Reason(main[0].kind, "; ".join(cause.text(traffic) for cause in main), tuple(others))
