"""Runway and hangar plans for a relief airport. The names listed here are the whole public API."""

from relief_core.aircraft import AircraftType, OuterWing, catalogue
from relief_core.checker import check
from relief_core.clock import to_datetime, to_minute
from relief_core.curfew import Curfew
from relief_core.errors import InputError, NoPlanError, Problem
from relief_core.files.flights import read_flights
from relief_core.files.plan_json import read_plan, write_plan
from relief_core.files.site import read_site
from relief_core.plan import Move, Plan, Visit
from relief_core.planning import solve
from relief_core.scenario import Closure, Costs, Flight, Hangar, Runways, Scenario, Site
from relief_core.violation import Violation

__all__ = [
    "AircraftType",
    "Closure",
    "Costs",
    "Curfew",
    "Flight",
    "Hangar",
    "InputError",
    "Move",
    "NoPlanError",
    "OuterWing",
    "Plan",
    "Problem",
    "Runways",
    "Scenario",
    "Site",
    "Violation",
    "Visit",
    "catalogue",
    "check",
    "read_flights",
    "read_plan",
    "read_site",
    "solve",
    "to_datetime",
    "to_minute",
    "write_plan",
]
