"""Runway and hangar plans for a relief airport. The names listed here are the whole public API."""

from relief_core.checker import check
from relief_core.files.flights import read_flights
from relief_core.files.plan_json import read_plan, write_plan
from relief_core.files.site import read_site
from relief_core.model.aircraft import AircraftType, OuterWing, catalogue
from relief_core.model.clock import to_datetime, to_minute
from relief_core.model.curfew import Curfew
from relief_core.model.errors import InputError, NoPlanError, Problem
from relief_core.model.plan import Move, Plan, Visit
from relief_core.model.scenario import Closure, Costs, Flight, Hangar, Runways, Scenario, Site
from relief_core.model.violation import Violation
from relief_core.planners.planning import solve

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
