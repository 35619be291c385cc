"""Short ways to write scenarios and plans by hand. Times are minutes after START."""

from dataclasses import replace

from relief_core import (
    AircraftType,
    Flight,
    Hangar,
    Plan,
    Runways,
    Scenario,
    Site,
    Stand,
    Visit,
    catalogue,
    read_flights,
    read_site,
    to_minute,
)
from relief_core.checker import settle
from relief_core.model.aircraft import DATA_FOLDER
from relief_core.model.cost import total_cost
from relief_core.planners.search.limits import flight_limits

START = to_minute("2027-03-08 06:00")


def box(wingspan=20, length=20, **more):
    return AircraftType(code=f"BOX{wingspan}X{length}", wingspan=wingspan, length=length, **more)


def flight(name, aircraft=None, eta=0, cargo=60, etd=None, **more):
    """A 20 m box unless a type or catalogue code is given. Without `etd` it has no time to spare."""
    aircraft = catalogue()[aircraft] if isinstance(aircraft, str) else aircraft or box()
    etd = eta + cargo if etd is None else etd
    return Flight(name=name, aircraft=aircraft, eta=START + eta, etd=START + etd, cargo_time=cargo, **more)


def scenario(*flights, width=100, length=100, clearance=0, wall=0, gap=0, runways=1, separation=0, closed=(), **more):
    """No clearances and no separation unless asked for."""
    table = ((separation,) * 3,) * 3 if isinstance(separation, int) else separation
    own = dict.fromkeys(f.aircraft for f in flights if catalogue().get(f.aircraft.code) != f.aircraft)
    site = Site(
        hangar=Hangar(width=width, length=length, clearance=clearance, wall_clearance=wall, move_gap=gap),
        runways=Runways(count=runways, separation=table, closed=tuple(closed)),
        aircraft=tuple(own),
        **more,
    )
    return Scenario(flights, site)


def visit(name, x, y, roll_in, roll_out, landing=None, takeoff=None, runway=1):
    """`roll_in` is None for a parked aircraft and `roll_out` for a stranded one."""
    arrival = departure = {}
    if roll_in is not None:
        landing = roll_in if landing is None else landing
        arrival = {"landing": START + landing, "landing_runway": runway, "roll_in": START + roll_in}
    if roll_out is not None:
        takeoff = roll_out if takeoff is None else takeoff
        departure = {"roll_out": START + roll_out, "takeoff": START + takeoff, "takeoff_runway": runway}
    return Visit(flight=name, status="served" if departure else "stranded", x=x, y=y, **arrival, **departure)


def plan_of(case, *visits):
    """Flights without a visit are turned away."""
    given = {one.flight: one for one in visits}
    flights = tuple(given.get(f.name) or Visit(flight=f.name) for f in case.flights)
    return Plan(flights=flights, cost=total_cost(case, flights))


def limits_of(case):
    return flight_limits(case, settle(case, None, None))


def sample_files(name):
    """The flight list and site file of a case that ships with the package."""
    flights = next((DATA_FOLDER / "samples").glob(f"*/{name}.csv"))
    site = flights.with_name(f"{name.rstrip('0123456789').rstrip('-')}.toml")
    return flights, site if site.exists() else flights.with_name("site.toml")


def sample(name):
    flights, site = sample_files(name)
    return Scenario(read_flights(flights, site := read_site(site)), site)


def airport(*flights, stands=("1", "2"), separation=0, closed=(), curfew=None, **more):
    """Stands, given by name or whole, and no hangar. No separation unless asked for."""
    runways = Runways(separation=((separation,) * 3,) * 3, closed=tuple(closed), curfew=curfew)
    whole = tuple(Stand(name=stand) if isinstance(stand, str) else stand for stand in stands)
    return Scenario(flights, Site(stands=whole, runways=runways, **more))


def on_stand(name, stand, roll_in, roll_out, taxi=0, work=None):
    """It lands and takes off with just time to taxi."""
    times = visit(name, None, None, roll_in, roll_out, roll_in - taxi, roll_out + taxi)
    return replace(times, place=stand, work_start=None if work is None else START + work)


def edited(case, name, **changes):
    return replace(case, flights=[replace(one, **changes) if one.name == name else one for one in case.flights])
