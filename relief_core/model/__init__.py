"""The problem and its answer, as plain values. This folder imports nothing else of ours."""

from relief_core.model.aircraft import DATA_FOLDER, SIZES, AircraftType, OuterWing, Planform, Size, catalogue, planforms
from relief_core.model.clock import (
    FOREVER,
    Minute,
    clean_duration,
    clean_time,
    short_time,
    spoken_duration,
    to_datetime,
    to_minute,
)
from relief_core.model.cost import (
    cost_alone,
    flight_rates,
    minutes_late,
    minutes_waiting,
    stake,
    total_cost,
    visit_cost,
)
from relief_core.model.curfew import Curfew
from relief_core.model.errors import InputError, NoPlanError, Problem
from relief_core.model.facts import has_happened, is_in_place, is_under_way, next_recorded, recorded
from relief_core.model.flight import Flight, is_promised
from relief_core.model.places import HANGAR, MEASURES, SPAN_UNDER, Area, Hangar, Period, Place, PlaceKind, Ramp, Stand
from relief_core.model.plan import EVENT_WORDS, EVENTS, FlightStatus, Move, Plan, Visit
from relief_core.model.resources import Resource, Shift
from relief_core.model.runways import Closure, Runways
from relief_core.model.scenario import Scenario
from relief_core.model.site import Costs, Site
from relief_core.model.strain import BROKEN_PROMISE, NEVER_LEAVES, NO_PLACE, UNSERVED_PROMISE
from relief_core.model.violation import Violation
from relief_core.model.way import apron_waits, work_begins, work_period
from relief_core.model.wording import CellError, closest, in_rows, listed, plain_number, quoted

__all__ = [
    "BROKEN_PROMISE",
    "DATA_FOLDER",
    "EVENTS",
    "EVENT_WORDS",
    "FOREVER",
    "HANGAR",
    "MEASURES",
    "NEVER_LEAVES",
    "NO_PLACE",
    "SIZES",
    "SPAN_UNDER",
    "UNSERVED_PROMISE",
    "AircraftType",
    "Area",
    "CellError",
    "Closure",
    "Costs",
    "Curfew",
    "Flight",
    "FlightStatus",
    "Hangar",
    "InputError",
    "Minute",
    "Move",
    "NoPlanError",
    "OuterWing",
    "Period",
    "Place",
    "PlaceKind",
    "Plan",
    "Planform",
    "Problem",
    "Ramp",
    "Resource",
    "Runways",
    "Scenario",
    "Shift",
    "Site",
    "Size",
    "Stand",
    "Violation",
    "Visit",
    "apron_waits",
    "catalogue",
    "clean_duration",
    "clean_time",
    "closest",
    "cost_alone",
    "flight_rates",
    "has_happened",
    "in_rows",
    "is_in_place",
    "is_promised",
    "is_under_way",
    "listed",
    "minutes_late",
    "minutes_waiting",
    "next_recorded",
    "plain_number",
    "planforms",
    "quoted",
    "recorded",
    "short_time",
    "spoken_duration",
    "stake",
    "to_datetime",
    "to_minute",
    "total_cost",
    "visit_cost",
    "work_begins",
    "work_period",
]
