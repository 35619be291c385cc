"""A program written for the first release. Run there as a script, it wrote tests/formats/api-1.json."""

import inspect
import io
import json
import sys
from argparse import _SubParsersAction
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import relief_core
from relief_core import (
    AircraftType,
    Closure,
    Costs,
    Curfew,
    Flight,
    Hangar,
    InputError,
    Move,
    OuterWing,
    Plan,
    Problem,
    Runways,
    Scenario,
    Site,
    Violation,
    Visit,
    catalogue,
    check,
    read_flights,
    read_plan,
    read_site,
    solve,
    to_datetime,
    to_minute,
    write_plan,
)
from relief_core.cli import main
from relief_core.cli.arguments import parser

FORMATS = Path(__file__).parents[1] / "formats"
FLIGHTS, SITE, PLAN = (str(FORMATS / name) for name in ("flights-1.csv", "site-1.toml", "plan-1.json"))
START = to_minute("2027-03-08 06:00")


def signatures():
    """For each public function, class and method, its parameters: name, kind and whether it is needed."""
    found = {}
    for name in relief_core.__all__:
        value = getattr(relief_core, name)
        members = inspect.getmembers(value, lambda one: not inspect.isbuiltin(one)) if inspect.isclass(value) else ()
        for label, one in [(name, value), *((f"{name}.{key}", one) for key, one in members if key[0] != "_")]:
            try:
                parameters = inspect.signature(one).parameters.values()
            except (TypeError, ValueError):
                parameters = ()
            found[label] = [f"{p.name} {p.kind.name} {'needed' if p.default is p.empty else '-'}" for p in parameters]
    return found


def flags():
    """For each command, its flags with their defaults and choices, and its arguments."""
    [commands] = (action for action in parser()._actions if isinstance(action, _SubParsersAction))
    return {
        f"{name} {flag}": [action.default, action.required, list(action.choices or ())]
        for name, command in commands.choices.items()
        for action in command._actions
        for flag in action.option_strings or [action.dest]
    }


def built_by_hand():
    own = AircraftType(code="M1", wingspan=15, length=17, size="small", outer_wing=OuterWing(0.7, 4.2, 5))
    runways = Runways(count=2, closed=(Closure(START, START + 30, 1),), curfew=Curfew(22 * 60, 5 * 60))
    site = Site(hangar=Hangar(width=50, length=40), runways=runways, costs=Costs(late=60), aircraft=(own,))
    c130 = catalogue()["C130"]
    flights = [Flight(name=name, aircraft=c130, eta=START, etd=START + 60, cargo_time=60) for name in "AB"]
    scenario, seen = Scenario([*flights, replace(flights[0], name="BIG", aircraft=catalogue()["A124"])], site), []
    plan = solve(scenario, time_limit=60, seed=1, on_progress=seen.append, should_stop=lambda: False)
    later = Scenario([replace(flight, cargo_time=70) for flight in scenario.flights], site)
    revised = solve(later, previous=plan, now=START + 10, time_limit=60)
    wider = replace(site, hangar=replace(site.hangar, width=100))
    return {
        "costs": [plan.cost, plan.bound, plan.status, seen[-1].cost, revised.cost],
        "wider": solve(Scenario(flights, wider), time_limit=60).cost,
        "paper": [solve(scenario, method="two-stage").cost, solve(scenario, method="full", grid=60).cost],
        "statuses": sorted(visit.status for visit in plan.flights),
        "moves": [move.direction for move in plan.moves],
        "faults": [len(check(scenario, plan)), len(check(later, revised, previous=plan, now=START + 10))],
        "hangar": [site.hangar.x_range(own), site.hangar.y_range(own), site.hangar.fits(c130), Site().hangar.width],
        "runways": [
            runways.gap(own, c130),
            runways.longest_gap,
            runways.closed[0].covers(1, START),
            "M1" in site.types,
        ],
        "curfew": [str(runways.curfew), list(runways.curfew.nights(START, START + 2000, "UTC"))],
    }


def checked_by_hand():
    flight = Flight(name="A", aircraft=catalogue()["C130"], eta=START, etd=START + 60, cargo_time=60)
    times = {"landing": START, "roll_in": START, "roll_out": START + 60, "takeoff": START + 60}
    visit = Visit(flight="A", status="served", x=40, y=5, landing_runway=1, takeoff_runway=1, **times)
    plan = Plan(flights=(visit,), cost=0, moves=(Move(START, "A", "in"), Move(START + 60, "A", "out")))
    wrong = {"x": 1, "landing": START - 5, "roll_out": START + 30, "landing_runway": 2}
    plans = [plan, *(replace(plan, flights=(replace(visit, **{k: v}),), moves=()) for k, v in wrong.items())]
    try:
        solve(Scenario([replace(flight, aircraft=catalogue()["A124"], must_serve=True)], Site(hangar=Hangar(width=50))))
    except InputError as error:
        refused = [problem.flights for problem in error.problems]
    return {
        "rules": [sorted({(fault.rule, fault.flights) for fault in check(Scenario([flight]), one)}) for one in plans],
        "visit": [visit.position, visit.stay, plan.by_name["A"].status, Visit(flight="B").status],
        "errors": [refused, str(Problem("Mend it.", 3, "eta", ("A",))), str(Violation("rule", ("A",), "Text."))],
        "time": to_datetime(START, "Asia/Kathmandu").isoformat(),
    }


def from_files():
    site, plan = read_site(SITE), read_plan(PLAN)
    flights = read_flights(FLIGHTS, site, date_order="dmy", year=2027, encoding="utf-8", on_note=lambda note: None)
    with TemporaryDirectory() as folder:
        write_plan(plan, Path(folder) / "plan.json", site.timezone)
        same = read_plan(Path(folder) / "plan.json") == plan
    fields = ("name", "eta", "etd", "cargo_time", "priority", "parked", "must_serve", "landing_slot", "extras")
    return {
        "flights": [[getattr(flight, field) for field in fields] for flight in flights],
        "plan": [plan.cost, same, len(check(Scenario(flights, site), plan))],
        "solved": solve(Scenario(flights, site), time_limit=60).cost,
    }


def relief(*arguments):
    with redirect_stdout(io.TextIOWrapper(out := io.BytesIO(), "utf-8")) as stream, redirect_stderr(io.StringIO()):
        status = main([*arguments, "--site", SITE])
        stream.flush()
        return status, out.getvalue().decode("utf-8-sig")


def keys(value, path=""):
    """Every path through a JSON value."""
    if isinstance(value, list):
        return set().union(*(keys(one, path) for one in value))
    items = value.items() if isinstance(value, dict) and path != "/stats" else ()
    return {path}.union(*(keys(one, f"{path}/{key}") for key, one in items))


def outputs():
    """What scripts read: the keys of each JSON result, and the columns of each CSV."""
    as_json = {
        "plan": relief("plan", FLIGHTS, "--format", "json", "--time-limit", "60"),
        "stress": relief("stress", FLIGHTS, PLAN, "--replays", "20", "--format", "json"),
        "upgrades": relief("upgrades", FLIGHTS, PLAN, "--time-limit", "0.05", "--format", "json"),
    }
    as_csv = {"plan csv": relief("plan", FLIGHTS, "--format", "csv"), "read": relief("read", FLIGHTS)}
    found = {name: sorted(keys(json.loads(text))) for name, (_, text) in as_json.items()}
    return found | {name: text.splitlines()[0].split(",") for name, (_, text) in as_csv.items()}


def statuses():
    return [
        relief("check", FLIGHTS, PLAN)[0],
        relief("check", FLIGHTS, PLAN, "--from-plan", PLAN, "--now", "2027-03-08T12:30")[0],
        relief("plan", FLIGHTS, "--from-plan", PLAN, "--now", "2027-03-08T12:30", "--time-limit", "0.2")[0],
        relief("check", FLIGHTS, SITE)[0],
        relief("plan", FLIGHTS, "--method", "guess")[0],
    ]


RESULTS = (built_by_hand, checked_by_hand, from_files, statuses)

if __name__ == "__main__":
    json.dump({part.__name__: part() for part in (signatures, flags, outputs, *RESULTS)}, sys.stdout)
