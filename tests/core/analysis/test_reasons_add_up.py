"""Reasons on random days, held against the plan's own times and against the checker."""

import re
from dataclasses import replace

import pytest
from random_plans import crowded_airport, under_way, way

from relief_core import FOREVER, to_minute
from relief_core.analysis import explain, in_the_way, remedies
from relief_core.checker import check_visits

DURATION = re.compile(r"\b(\d+) h(?: (\d\d))?\b|\b(\d+) min\b")


def minutes_in(text):
    return sum(60 * int(hours or 0) + int(rest or minutes or 0) for hours, rest, minutes in DURATION.findall(text))


def fits(case, plan, one, landing):
    """Whether the checker lets it land then, go straight to some stand, and leave when the runway allows."""
    others = [visit for visit in plan.flights if visit.flight != one.name and visit.status != "rejected"]
    for place in case.site.places_for(one):
        for late in range(60):
            rules = [
                {fault.rule for fault in check_visits(case, [*others, way(one, place, landing, (0, 0, *waits))])}
                for waits in {(late, 0), (0, late)}
            ]
            if not all(rules):
                return True
            alone = replace(way(one, place, landing), roll_out=None, takeoff=None, place=None, status="stranded")
            if not late and (rules[0] - {"separation", "closure"} or _on_runway(case, others, alone)):
                break
    return False


def _on_runway(case, others, visit):
    return any(fault.rule in ("separation", "closure") for fault in check_visits(case, [*others, visit]))


@pytest.mark.parametrize("facts", [False, True])
@pytest.mark.parametrize("seed", range(20))
def test_the_parts_add_up_to_the_delay_in_figures_and_in_words(seed, facts):
    case, plan = under_way(*crowded_airport(seed), seed) if facts else crowded_airport(seed)
    reasons, late = explain(case, plan), 0
    for one, visit in zip(case.flights, plan.flights, strict=True):
        if visit.status == "rejected":
            assert reasons[one.name].text
        elif (delay := visit.takeoff - one.etd) > 0:
            reason, late = reasons[one.name], late + 1
            lost, _, won = reason.text.partition("; less ")
            assert sum(part.minutes for part in reason.parts) == minutes_in(lost) - minutes_in(won) == delay
            assert one.name not in reason.others
    assert late


@pytest.mark.parametrize("seed", range(8))
def test_a_flight_is_said_to_have_room_exactly_when_the_checker_finds_it(seed):
    case, plan = crowded_airport(seed, ramp=False)
    name = next(visit.flight for visit in plan.flights if visit.status == "rejected")
    one = case.by_name[name]
    one = replace(one, latest_landing=one.eta + 90)
    case = replace(case, flights=[one if other.name == name else other for other in case.flights])
    first = next((time for time in range(one.eta, one.eta + 91) if fits(case, plan, one, time)), None)
    said = re.search(r"there is room for it at 8 Mar (\d\d:\d\d)", in_the_way(case, plan, one).text)
    assert (said and to_minute(f"2027-03-08 {said[1]}")) == first


@pytest.mark.parametrize("seed", range(10))
def test_the_checker_finds_room_at_each_time_that_a_remedy_offers(seed):
    case, plan = crowded_airport(seed, ramp=False)
    offers = [
        (visit.flight, to_minute(remedy.cells["eta"]))
        for visit in plan.flights
        if visit.status == "rejected"
        for remedy in remedies(case, plan, visit.flight)
        if remedy.kind in ("earlier", "later")
    ]
    assert offers
    for name, eta in offers:
        one = replace(case.by_name[name], eta=eta, latest_landing=FOREVER)
        moved = replace(case, flights=[one if other.name == name else other for other in case.flights])
        assert fits(moved, plan, one, eta)
