"""Slot offers, against trying every minute and against cases worked out by hand."""

from dataclasses import replace

import pytest
from builders import START, flight, plan_of
from slot_cases import crowded_airport, earliest_by_trial

from relief_core import InputError, Runways, Scenario, Site, Stand, Visit, check, find_slots
from relief_core.analysis import checked_plan, emergency_offers, first_each_hour, request, why_no_slot
from relief_core.planners import first_come

C130 = "C130"


def airport(*stays, stands="1", separation=0, **more):
    """Each stay is (name, stand, landing, take-off) and then the flight's further fields."""
    runways = Runways(separation=((separation,) * 3,) * 3)
    site = Site(stands=tuple(Stand(name=name, code="D") for name in stands), runways=runways, apron_capacity=0, **more)
    flights = tuple(flight(name, C130, a, b - a, **dict(*fields)) for name, _, a, b, *fields in stays)
    visits = [
        Visit(
            flight=name,
            status="served",
            place=stand,
            **dict.fromkeys(("landing", "roll_in"), START + a),
            **dict.fromkeys(("roll_out", "takeoff"), START + b),
            **dict.fromkeys(("landing_runway", "takeoff_runway"), 1),
        )
        for name, stand, a, b, *_ in stays
    ]
    scenario = Scenario(flights, site)
    return scenario, plan_of(scenario, *visits)


def promised(minute):
    return {"landing_slot": START + minute}


def brief(offers):
    return [(offer.landing - START, list(offer.moved)) for offer in offers]


@pytest.mark.parametrize("areas", [False, True], ids=["stands", "area"])
def test_the_first_offer_is_the_earliest_landing_that_moves_nobody(areas):
    waits = refusals = 0
    for seed in range(25 if areas else 150):
        scenario, new = crowded_airport(seed, areas=areas)
        plan = checked_plan(scenario, first_come(scenario), plan_of(scenario), None)
        # With every flight promised, no time goes into offers that move others.
        scenario = replace(
            scenario, flights=[replace(f, must_serve=plan.by_name[f.name].status == "served") for f in scenario.flights]
        )
        now, latest = START + 8 if seed % 3 == 0 else None, new.eta + 10 + seed % 30
        offers = find_slots(scenario, plan, new.aircraft, new.eta, latest=latest, cargo_time=new.cargo_time, now=now)
        expected = earliest_by_trial(scenario, plan, new, latest, now)
        found = offers[0].landing if offers and not offers[0].moved else None
        assert found == expected or (areas and found is not None and found < (expected or latest + 1)), seed
        for offer in offers:
            assert not check(offer.scenario, offer.plan, previous=plan, now=now), seed
            assert {one.flight for one in set(plan.flights) - set(offer.plan.flights)} == set(offer.moved)
        waits, refusals = waits + ((expected or 0) > new.eta), refusals + (expected is None)
    assert waits > 5 and refusals > 0


def test_an_earlier_offer_says_who_moves_and_by_how_much_and_later_ones_follow():
    scenario, plan = airport(("A", "1", 20, 80), ("FAR", "1", 600, 660))
    offers = find_slots(scenario, plan, C130, START, cargo_time=50, tonnes=12)
    assert brief(offers) == [(80, []), (0, ["A"]), (140, []), (200, [])]
    assert "lands 30 min later (8 Mar 06:50)" in offers[1].moved["A"]
    booked = offers[0].flight
    assert (booked.landing_slot, booked.etd, booked.tonnes) == (START + 80, START + 130, 12)
    assert not any(check(offer.scenario, offer.plan) for offer in offers)


def test_whoever_is_turned_away_is_named_first():
    scenario, plan = airport(("A", "1", 20, 40), ("B", "1", 40, 100, {"latest_landing": START + 40}))
    offer = find_slots(scenario, plan, C130, START, cargo_time=50)[1]
    assert list(offer.moved) == ["B", "A"] and offer.turned_away == ["B"]


def test_an_offer_leaves_alone_what_a_search_would_improve_for_other_reasons():
    scenario, plan = airport(("A", "1", 20, 80), ("IDLE", "1", 600, 660))
    scenario = replace(scenario, flights=(scenario.flights[0], flight("IDLE", C130, 300, 60)))
    assert brief(find_slots(scenario, plan_of(scenario, *plan.flights), C130, START, cargo_time=50))[1] == (0, ["A"])


@pytest.mark.parametrize(("fields", "now"), [(promised(20), None), ({}, START + 21)], ids=["promised", "landed"])
def test_no_offer_moves_a_promise_or_the_past(fields, now):
    scenario, plan = airport(("A", "1", 20, 80, fields))
    assert brief(find_slots(scenario, plan, C130, START, cargo_time=50, now=now)) == [(80, []), (140, []), (200, [])]


def test_with_no_slot_it_says_what_is_in_the_way():
    scenario, plan = airport(("A", "1", 0, 300, promised(0)), max_delay=120)
    assert find_slots(scenario, plan, C130, START + 5) == find_slots(scenario, plan, "A124", START) == []
    why = why_no_slot(scenario, plan, request(scenario, C130, START + 5), None)
    assert "cannot land by 8 Mar 08:05" in why and why.endswith("moves nobody is at 8 Mar 11:00.")
    assert "73.3 m" in why_no_slot(scenario, plan, request(scenario, "A124", START), None)


def test_the_strip_has_the_first_landing_in_each_hour():
    scenario, plan = airport(("A", "1", 20, 130), ("B", "1", 200, 250))
    hours = first_each_hour(
        scenario, plan, request(scenario, C130, START, None, 40), range(START, START + 360, 60), None
    )
    assert [time and time - START for time in hours] == [None, None, 130, None, 250, 300]


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({"aircraft": "Zeppelin"}, "no type's code"),
        ({"latest": START - 1}, "before the earliest"),
        ({"name": "A"}, "another name"),
        ({"cargo_time": 0}, "a minute of cargo time"),
        ({"priority": float("nan")}, "priority"),
    ],
)
def test_a_request_that_makes_no_sense_is_refused(asked, words):
    with pytest.raises(InputError, match=words):
        find_slots(*airport(("A", "1", 20, 80)), **{"aircraft": C130, "earliest": START} | asked)


def emergency(*stays, now=None, **more):
    scenario, plan = airport(*stays, **more)
    offers = emergency_offers(scenario, plan, flight("SOS", C130, 10, 30), now and START + now)
    assert not any(check(one.scenario, one.plan, previous=plan, now=now and START + now) for one in offers if one)
    return offers


def test_an_emergency_lands_ahead_of_routine_flights_however_weighty():
    keeping, breaking = emergency(("A", "1", 5, 100, {"priority": 50}), ("B", "1", 100, 160))
    assert brief([keeping]) == [(10, ["A", "B"])] and breaking is None
    assert keeping.flight.landing_slot == START + 10 and not keeping.flight.must_serve


def test_an_emergency_waits_for_an_aircraft_on_the_ground_but_not_for_its_takeoff_slot():
    assert emergency(("A", "1", 0, 45), now=8)[0].landing == START + 45
    keeping, _ = emergency(("A", "1", 0, 12), stands="12", separation=5, now=8)
    assert keeping.landing == START + 10 and keeping.plan.by_name["A"].takeoff == START + 15


def test_a_promised_flight_keeps_its_landing_but_gives_up_its_stand():
    stays = ("A", "1", 20, 80, promised(20)), ("B", "2", 30, 90, {"places": ("2",)})
    scenario, plan = airport(*stays, stands="12")
    keeping, _ = emergency_offers(scenario, plan, flight("SOS", C130, 10, 30, places=("1",)), START)
    assert keeping.landing == START + 10
    assert (keeping.plan.by_name["A"].landing, keeping.plan.by_name["A"].place) == (START + 20, "2")


@pytest.mark.parametrize("now", [None, 1])
def test_it_shows_what_breaking_a_promise_would_gain(now):
    keeping, breaking = emergency(("A", "1", 20, 80, promised(20)), ("B", "1", 300, 360, promised(300)), now=now)
    assert brief([keeping, breaking]) == [(80, []), (10, ["A"])] and breaking.broken == ("A",)
    assert [one.landing_slot - START for one in breaking.scenario.flights] == [40, 300, 10]
