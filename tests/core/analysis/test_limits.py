from datetime import date

import pytest
from builders import START, airport, box, flight, on_stand, plan_of
from random_plans import crowded_airport

from relief_core import Curfew, Resource, Stand, check
from relief_core.analysis import levers, limits
from relief_core.model import work_period


def test_a_day_worked_by_hand():
    flights = flight("A", tonnes=10), flight("B", tonnes=20), flight("C", tonnes=5), flight("D", box(90), tonnes=7)
    stands = [Stand(name=name, code="E") for name in "12"]
    case = airport(*flights, stands=stands, resources=(Resource(name="Loaders"),), max_delay=90)
    found = limits(case, plan_of(case, on_stand("A", "1", 0, 60), on_stand("B", "2", 60, 120)))
    assert [(load.name, load.hourly) for load in found.loads[1:]] == [("Stands", (0.5, 0.5, 0)), ("Loaders", (1, 1, 0))]
    assert [vars(day) for day in found.days] == [
        {"day": date(2027, 3, 8), "served": 2, "not_served": 2, "tonnes_delivered": 30, "tonnes_not_delivered": 12}
    ]
    assert [(one.name, one.not_served, one.minutes_waiting) for one in found.bottlenecks] == [
        ("Loaders", 1, 60),
        ("Size of the places", 1, 0),
    ]
    assert found.finding == (
        "The tightest limit: Loaders, full for 2 h. "
        "That means 1 flight not served (5 t) and 1 h of waiting by 1 flight."
    )


def test_hours_and_days_are_those_of_the_sites_clock_and_a_closed_hour_has_no_figure():
    late = 11 * 60 + 15  # 23:00 in Kathmandu
    case = airport(flight("A", eta=late, cargo=180), timezone="Asia/Kathmandu", curfew=Curfew(0, 60), separation=6)
    found = limits(case, plan_of(case, on_stand("A", "1", late, late + 180)))
    assert (found.hours[0], found.loads[0].hourly) == (START + late, (0.1, None, 0, 0.1))
    assert [day.day for day in found.days] == [date(2027, 3, 9)]


@pytest.mark.parametrize("seed", range(6))
def test_fullness_is_what_a_count_of_each_minute_gives(seed):
    case, plan = crowded_airport(seed)
    found, site = limits(case, plan), case.site
    served = [(one, visit) for one, visit in zip(case.flights, plan.flights, strict=True) if visit.status == "served"]

    def teams(minute):
        working = [one for one, visit in served if minute in range(*work_period(one, visit))]
        return sum(site.needs(one).get("Teams", 0) for one in working), site.resources[0].at_hand(minute)

    def wide(minute):
        gap = site.places["3"].gap
        return any(v.place == "3" and v.roll_in <= minute < v.roll_out + gap for _, v in served), 1

    for name, count in (("Teams", teams), ("Other stands", wide)):
        sums = [map(sum, zip(*map(count, range(hour, hour + 60)), strict=True)) for hour in found.hours]
        hourly = next(load.hourly for load in found.loads if load.name == name)
        assert hourly == pytest.approx([used / there for used, there in sums], abs=0.001)
    assert sum(day.tonnes_delivered for day in found.days) == sum(one.tonnes for one, _ in served)


def test_a_wide_stand_takes_both_of_the_narrow_ones_under_it():
    case = airport(flight("A"), stands=["4", "5", "6", Stand(name="4-5", blocks=("4", "5"))])
    stands = limits(case, plan_of(case, on_stand("A", "4-5", 0, 60))).loads[1]
    assert (stands.size, stands.hourly[0]) == ("3", 0.667)


def test_a_list_of_years_is_shown_by_the_day_and_an_empty_one_not_at_all():
    case = airport(flight("A"), flight("B", eta=10**6))
    found = limits(case, plan_of(case, on_stand("A", "1", 0, 60)))
    assert (found.step, len(found.hours)) == (24 * 60, 695)
    assert limits(airport(), plan_of(airport())).loads == ()


@pytest.mark.parametrize("seed", range(6))
def test_every_upgrade_of_an_airport_only_loosens_its_rules(seed):
    case, plan = crowded_airport(seed)
    steps = [step for some in levers(case, plan).values() for step in some]
    assert {"1 more team", "1 more loader", "Ramp 5 m wider"} <= {step.label for step in steps}
    for step in steps:
        assert step.scenario != case
        assert not [fault for fault in check(step.scenario, plan) if fault.rule != "cost"]
