"""What the paper's methods refuse, the rules they keep beyond the paper's, and how they end when time is short."""

import csv
import time
from dataclasses import replace

import pytest
from builders import START, box, flight, sample, sample_files, scenario

from relief_core import (
    FOREVER,
    Closure,
    Costs,
    Curfew,
    Hangar,
    InputError,
    Period,
    Ramp,
    Resource,
    Scenario,
    Site,
    Stand,
    solve,
)
from relief_core.planners import Run
from relief_core.planners.paper import cbc, model_file
from relief_core.planners.paper.model import Infeasible, Model

METHODS = {"two-stage": {"method": "two-stage"}, "full": {"method": "full", "grid": 30}}
both = pytest.mark.parametrize("options", METHODS.values(), ids=METHODS)
ONE_PLACE = {"width": 20, "length": 20}
DAY = 24 * 60

with sample_files("jets-10")[0].with_name("reference.csv").open() as file:
    REFERENCE = {row["case"]: row for row in csv.DictReader(file) if int(row["flights"]) <= 24}


def own_plan(case, **options):
    """The method's own, not the one that it falls back on."""
    plan = solve(case, **options)
    assert "own_cost" not in plan.stats
    return plan


@pytest.mark.parametrize("name", REFERENCE)
def test_two_stage_in_a_hurry_is_never_far_worse_than_a_greedy_pass(name):
    plan = solve(sample(name), method="two-stage", time_limit=0.5)
    assert plan.cost <= 2 * float(REFERENCE[name]["first_come_cost"]) + 100
    assert plan.bound <= float(REFERENCE[name]["best_known"])


def test_a_rule_added_while_a_variable_is_held_is_still_right_afterwards():
    model, run = Model(), Run(scenario=scenario(), method="full", time_limit=60)
    comes, waits = model.binary("comes"), model.binary("waits")
    model.at_most(waits, 1 - comes / 2)
    model.minimise(-2 * comes - waits)
    rule = lambda: model.at_most(waits + 2 * comes, 0, when=waits)  # noqa: E731
    model.rule(rule, lambda solution: solution.whole(waits))
    with model.holding([(comes, 0)]):
        held = cbc.solve(model, run, 30)
    free = cbc.solve(model, run, 30)
    assert [(one.whole(comes), one.whole(waits)) for one in (held, free)] == [(0, 0), (1, 0)]


def cbc_says(monkeypatch, status, *, on_time):
    def answer(arguments, folder, run, seconds):
        if not on_time:
            time.sleep(float(arguments[arguments.index("-seconds") + 1]))
        (folder / "answer.txt").write_text(f"{status} - objective value 0\n0 one 1 0\n")
        return True

    monkeypatch.setattr(cbc, "_run", answer)


def test_a_verdict_that_comes_as_cbc_is_stopped_is_not_believed(monkeypatch):
    model, run = Model(), Run(scenario=scenario(), method="full", time_limit=600)
    model.minimise(model.binary("free"))
    cbc_says(monkeypatch, "Integer infeasible", on_time=False)
    assert cbc.solve(model, run, 0.05) is None
    cbc_says(monkeypatch, "Optimal", on_time=False)
    assert not cbc.solve(model, run, 0.05).optimal
    cbc_says(monkeypatch, "Integer infeasible", on_time=True)
    with pytest.raises(Infeasible):
        cbc.solve(model, run, 300)


@both
def test_a_list_without_promises_gets_a_plan_whatever_cbc_says(monkeypatch, options):
    cbc_says(monkeypatch, "Infeasible", on_time=True)
    plan = solve(scenario(flight("A"), flight("B"), **ONE_PLACE), **options)
    assert (plan.cost, plan.status, plan.stats["own_cost"]) == (120, "feasible", None)
    assert "found no plan" in plan.stats["notes"][0]


OTHER_SITES = {
    "stands": Site(stands=(Stand(name="1"),)),
    "stands and open ramp": Site(hangar=Hangar(), areas=(Ramp(name="South"),), stands=(Stand(name="1"),)),
    "several hangars": Site(hangar=Hangar(), areas=(Hangar(name="North"),)),
    "limits on teams or equipment": Site(resources=(Resource(name="Teams"),)),
    "taxi time": Site(hangar=Hangar(taxi=5)),
    "hangar closures": Site(hangar=Hangar(closed=(Period(START, START + 60),))),
    "ban on stacking": Site(hangar=Hangar(stacking=False)),
}


@pytest.mark.parametrize("what", OTHER_SITES)
def test_any_other_site_is_refused_in_one_sentence(what):
    case = Scenario([flight("A", "C130")], OTHER_SITES[what])
    for call in (*(lambda o=o: solve(case, **o) for o in METHODS.values()), lambda: model_file(case, 60, "lp")):
        with pytest.raises(InputError, match=rf"^[^.\n]*site’s {what}, so use the default method, auto\.$"):
            call()


@both
def test_one_hangar_under_another_name_is_the_papers_site(options):
    plan = own_plan(Scenario([flight("A", "C130")], Site(areas=(Hangar(name="North"),))), **options)
    assert (plan.cost, plan.flights[0].place) == (0, "North")


@both
def test_the_hangars_limits_turn_a_type_away(options):
    site = Site(hangar=Hangar(code="C"))
    plan = own_plan(Scenario([flight("WIDE", "C130"), flight("NARROW", "AN26")], site), **options)
    assert [visit.status for visit in plan.flights] == ["rejected", "served"]


@both
def test_the_curfew_holds_on_any_night(options):
    """Cargo work ends at 23:00 on the third day, and the runway opens at 05:00."""
    case = scenario(flight("A", cargo=2 * DAY + 17 * 60, must_serve=True))
    case = replace(case, site=replace(case.site, runways=replace(case.site.runways, curfew=Curfew(22 * 60, 5 * 60))))
    plan = own_plan(case, **options)
    assert (plan.cost, plan.flights[0].takeoff) == (6 * 120, START + 2 * DAY + 23 * 60)


@both
def test_a_weight_limit_without_an_end_bars_only_heavier_types(options):
    closed = [Closure(-FOREVER, FOREVER, over_weight=100)]
    case = scenario(flight("HEAVY", box(21, weight=101)), flight("LIGHT", box(weight=100)), closed=closed)
    assert [visit.status for visit in own_plan(case, **options).flights] == ["rejected", "served"]


@both
@pytest.mark.parametrize(("own", "site"), [({"latest_landing": START + 30}, {}), ({}, {"max_delay": 30})])
def test_a_flight_lands_by_its_latest_landing_or_not_at_all(options, own, site):
    flights = flight("FIRST", priority=5), flight("B", eta=0, **own)
    waits = own_plan(scenario(*flights, **ONE_PLACE, **site), **options)
    assert waits.cost == 120 and waits.by_name["B"].landing <= START + 30
    shut_out = own_plan(scenario(flights[1], closed=[Closure(START, START + 60)], **site), **options)
    assert shut_out.flights[0].status == "rejected"


@both
def test_tonnes_decide_who_goes_first(options):
    case = scenario(flight("A", tonnes=10), flight("B", tonnes=40), costs=Costs(per_tonne=0.1), **ONE_PLACE)
    plan = own_plan(case, **options)
    assert (plan.cost, plan.by_name["B"].roll_in) == (2 * 120, START)


@both
@pytest.mark.parametrize("fact", [{"actual_landing": START}, {"actual_landing": START, "actual_place": "Hangar"}])
def test_what_has_been_recorded_is_refused_by_name(options, fact):
    with pytest.raises(InputError, match="cannot keep the actual times of A"):
        solve(scenario(flight("A", **fact)), **options)


@both
def test_an_aircraft_parked_through_the_wall_is_planned_around(options):
    plan = own_plan(scenario(flight("A", parked=(5, 0)), flight("C"), width=30, length=20), **options)
    assert (plan.cost, plan.by_name["C"].roll_in) == (120, START + 60)


@both
def test_what_a_parked_aircraft_makes_impossible_is_refused_by_name(options):
    parked = flight("A", parked=(10, 0))
    with pytest.raises(InputError, match="no plan that lets A leave"):
        solve(scenario(parked, flight("C"), closed=[Closure(START + 30, FOREVER)]), **options)
    with pytest.raises(InputError, match="no plan that serves C as promised"):
        solve(scenario(parked, flight("C", landing_slot=START), apron_capacity=0, **ONE_PLACE), **options)
