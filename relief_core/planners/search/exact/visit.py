"""One flight's variables and cost."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from relief_core.model import Minute, Visit
from relief_core.planners.search.limits import Limits, Span

# Positions are whole tenths of a millimetre.
PER_METRE = 10_000


class Event(NamedTuple):
    """A time between `low` and `high`, which counts only if `happens`."""

    time: Any
    low: int
    high: int
    happens: Any
    runway: Any = 0


@dataclass(frozen=True, kw_only=True)
class Frame:
    """What a model's flights share. Times count from `origin`, and none is served after `horizon`.

    Every distance is eased by `slack` metres, and a cost of 1 is `60 * scale` in the objective.
    """

    origin: Minute
    horizon: Minute
    runways: int
    uses_runways: bool
    slack: float
    scale: float

    def units(self, cost: float) -> int:
        """Rounded down, so that a bound stays true."""
        return math.floor(cost * self.scale + 1e-7)


class VisitVariables:
    """Times at which the flight would cost more than `most`, or than being turned away, are left out."""

    def __init__(self, model: cp_model.CpModel, limits: Limits, frame: Frame, most: float) -> None:
        self.limits, self._model, self._frame = limits, model, frame
        flight, rates = limits.flight, limits.rates
        self.present = model.new_bool_var("") if limits.may_reject else model.new_constant(1)
        self.served = model.new_bool_var("") if limits.may_strand else self.present
        model.add_implication(self.served, self.present)
        self.x, self.y = (self._position(*reach) for reach in (limits.x, limits.y))
        most = min(most, rates.reject) if limits.may_reject else most
        latest = self._latest(most, flight.etd, rates.late)
        last_in = self._latest(most, flight.eta, rates.wait)
        if not limits.may_strand:
            rate, on_time = rates.wait + rates.late, flight.etd - flight.cargo_time
            both = self._latest(most + rates.late * (on_time - flight.eta) / 60, flight.eta, rate)
            last_in = min(last_in, both, latest - flight.cargo_time)
        self.roll_in = self.landing = None
        self.roll_out = self._event(limits.roll_out, latest, self.served)
        self.takeoff = self._on_runway(self.roll_out, limits.takeoff, latest, limits.settled.takeoff_runway)
        model.add(self.roll_out.time <= self.takeoff.time).only_enforce_if(self.served)
        if not flight.parked:
            self.roll_in = self._event(limits.roll_in, last_in, self.present)
            self.landing = self._on_runway(self.roll_in, limits.landing, last_in, limits.settled.landing_runway)
            model.add(self.landing.time <= self.roll_in.time).only_enforce_if(self.present)
            model.add(self.roll_in.time + flight.cargo_time <= self.roll_out.time).only_enforce_if(self.served)
        self.cost = self._cost()

    def read(self, solver: cp_model.CpSolver) -> Visit:
        """The flight's part of a solution."""
        name, origin = self.limits.flight.name, self._frame.origin
        if not solver.value(self.present):
            return Visit(flight=name)
        x, y = self.limits.settled.position or (solver.value(self.x) / PER_METRE, solver.value(self.y) / PER_METRE)
        values = {}
        for key, event in self.events().items():
            if solver.value(event.happens):
                values[key] = origin + solver.value(event.time)
                if key in ("landing", "takeoff"):
                    values[f"{key}_runway"] = 1 + solver.value(event.runway)
        return Visit(flight=name, status="served" if "takeoff" in values else "stranded", x=x, y=y, **values)

    def keep_times(self, visit: Visit) -> None:
        """Leave only the position open."""
        self._model.add(self.present == int(visit.status != "rejected"))
        self._model.add(self.served == int(visit.status == "served"))
        for key, event in self.events().items():
            if (time := getattr(visit, key)) is not None:
                self._model.add(event.time == time - self._frame.origin)

    def events(self) -> dict[str, Event]:
        events = {"landing": self.landing, "roll_in": self.roll_in, "roll_out": self.roll_out, "takeoff": self.takeoff}
        return {key: event for key, event in events.items() if event is not None}

    def _position(self, low: float, high: float) -> cp_model.IntVar:
        slack = 0 if self.limits.settled.position else self._frame.slack
        return self._model.new_int_var(round((low - slack) * PER_METRE), round((high + slack) * PER_METRE), "")

    def _latest(self, most: float, since: Minute, hourly: float) -> Minute:
        """When a cost that runs from `since` reaches `most`."""
        minutes = 60 * most / hourly if hourly else math.inf
        return since + math.floor(min(minutes + 1e-6, self._frame.horizon - since))

    def _event(self, span: Span, latest: Minute, happens: Any) -> Event:
        low, high = span[0] - self._frame.origin, min(span[1], latest) - self._frame.origin
        if high < low:
            self._model.add(happens == 0)
        return Event(self._model.new_int_var(low, max(low, high), ""), low, max(low, high), happens)

    def _on_runway(self, move: Event, span: Span, latest: Minute, runway: int | None) -> Event:
        """Where runways restrict nothing, a flight lands as it rolls in and takes off as it rolls out."""
        frame = self._frame
        free = not frame.uses_runways and span[0] - frame.origin == move.low and span[0] != span[1]
        event = move if free else self._event(span, latest, move.happens)
        if runway is not None or frame.runways == 1 or not frame.uses_runways:
            return event._replace(runway=(runway or 1) - 1)
        return event._replace(runway=self._model.new_int_var(0, frame.runways - 1, ""))

    def _cost(self) -> Any:
        model, frame, flight, rates = self._model, self._frame, self.limits.flight, self.limits.rates
        cost = frame.units(60 * rates.reject) * (1 - self.present) if self.limits.may_reject else 0
        if self.limits.may_strand:
            cost += frame.units(60 * rates.stranded) * (self.present - self.served)
        for event, since, rate in ((self.takeoff, flight.etd, rates.late), (self.roll_in, flight.eta, rates.wait)):
            if event is not None and rate and event.high > since - frame.origin:
                minutes = model.new_int_var(0, event.high - since + frame.origin, "")
                model.add(minutes >= event.time - since + frame.origin).only_enforce_if(event.happens)
                cost += frame.units(rate) * minutes
        return cost
