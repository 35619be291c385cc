"""One flight's variables and cost. Only plans without strain are modelled, so no rule gives way to facts here."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from relief_core.model import Area, Minute, Site, Visit
from relief_core.planners.search.limits import Limits, Option, Span

# Positions are whole tenths of a millimetre.
PER_METRE = 10_000


class Event(NamedTuple):
    """A time between `low` and `high`, which counts only if `happens`."""

    time: Any
    low: int
    high: int
    happens: Any
    runway: Any = 0
    settled: bool = False


@dataclass(frozen=True, kw_only=True)
class Frame:
    """What a model's flights share. Times count from `origin`, and none is served after `horizon`.

    Every distance is eased by `slack` metres, and a cost of 1 is `60 * scale` in the objective. With `orders_only`,
    runways and the positions in areas with stacking are left out, so a solution is only a bound.
    """

    site: Site
    origin: Minute
    horizon: Minute
    slack: float
    scale: float
    orders_only: bool = False

    @property
    def uses_runways(self) -> bool:
        runways = self.site.runways
        return bool(runways.longest_gap or runways.closed or runways.curfew)

    def units(self, cost: float) -> int:
        """Rounded down, so that a bound stays true."""
        return math.floor(cost * self.scale + 1e-7)


class Stay(NamedTuple):
    """A flight in one area or pool of stands, if `present`. `served` says that it also leaves."""

    visit: "VisitVariables"
    option: Option
    present: Any
    served: Any
    x: Any
    y: Any


class VisitVariables:
    """`options` has one for each pool. Times at which the flight would cost over `most` are left out."""

    def __init__(
        self, model: cp_model.CpModel, limits: Limits, options: Sequence[Option], frame: Frame, most: float
    ) -> None:
        self.limits, self._model, self._frame = limits, model, frame
        self.may_strand, settled = limits.strand_strain == 0 and limits.settled.roll_out is None, limits.settled
        self.present = model.new_constant(1) if limits.reject_strain else model.new_bool_var("")
        self.served = model.new_bool_var("") if self.may_strand else self.present
        model.add_implication(self.served, self.present)
        self.stays = [self._stay(option, len(options) == 1) for option in options]
        if len(options) != 1:
            model.add(sum(stay.present for stay in self.stays) == self.present)
        self.taxi_in, self.taxi_out = (
            self._by_place([getattr(one, key) for one in options]) for key in Option._fields[1:3]
        )
        self.cargo = min(map(limits.cargo, options), default=0)
        last_in, latest = self._latest_times(most)
        earliest = [min(times) for times in zip(*map(limits.earliest, options), strict=True)] or [latest] * 3
        self.roll_in: Event | None = None
        self.landing: Event | None = None
        if not limits.flight.parked_place:
            self._arrive(earliest[0], last_in, options)
        self.work = self._work(earliest[1], latest)
        span = max(limits.roll_out[0], earliest[1] + self.cargo), min(limits.roll_out[1], limits.closes)
        self.leaves_at_once = not (
            frame.uses_runways or limits.needs or settled.landing is not None or self.roll_in is None
        )
        self.leaves_at_once &= not any(
            isinstance(one.place, Area) and (one.place.stacking or one.place.move_gap) for one in options
        )
        if self.leaves_at_once:
            span = span[0], min(span[1], frame.origin + self.work.high + self.cargo)
        self.roll_out = self._event(span, latest, self.served, settled.roll_out is not None)
        self.takeoff = self._on_runway(
            self.roll_out, self.taxi_out, (earliest[2], min(limits.takeoff[1], limits.end)), latest, "takeoff"
        )
        model.add(self.work.time + self.cargo <= self.roll_out.time).only_enforce_if(self.served)
        model.add(self.roll_out.time + self.taxi_out <= self.takeoff.time).only_enforce_if(self.served)
        self.cost = self._cost()

    def read(self, solver: cp_model.CpSolver) -> Visit:
        """The flight's part of a solution. Its place is the first of its pool."""
        flight, origin = self.limits.flight, self._frame.origin
        if not solver.value(self.present):
            return Visit(flight=flight.name)
        stay = next(stay for stay in self.stays if solver.value(stay.present))
        values: dict[str, Any] = {"place": stay.option.place_name}
        if stay.x is not None:
            position = solver.value(stay.x) / PER_METRE, solver.value(stay.y) / PER_METRE
            values["x"], values["y"] = self.limits.settled.position or position
        for key, event in self.events().items():
            if solver.value(event.happens):
                values[key] = origin + solver.value(event.time)
                if key in ("landing", "takeoff"):
                    values[f"{key}_runway"] = 1 + solver.value(event.runway)
        if flight.parked_place and values.get("work_start", flight.eta) <= flight.eta:
            values["work_start"] = None
        return Visit(flight=flight.name, status="served" if "takeoff" in values else "stranded", **values)

    def keep_times(self, other: "VisitVariables", solver: cp_model.CpSolver) -> None:
        """Leave only the position open."""
        self._model.add(self.served == solver.value(other.served))
        for stay, solved in zip(self.stays, other.stays, strict=True):
            self._model.add(stay.present == solver.value(solved.present))
        for event, then in zip(self.events().values(), other.events().values(), strict=True):
            if solver.value(then.happens):
                self._model.add(event.time == solver.value(then.time))

    def events(self) -> dict[str, Event]:
        keys = ("landing", "roll_in", "work_start", "roll_out", "takeoff")
        events = (self.landing, self.roll_in, self.work, self.roll_out, self.takeoff)
        return {key: event for key, event in zip(keys, events, strict=True) if event is not None}

    def _stay(self, option: Option, only: bool) -> Stay:
        model, present, served = self._model, self.present, self.served
        if not only:
            present = served = model.new_bool_var("")
        if not only and self.may_strand:
            served = model.new_bool_var("")
            model.add_min_equality(served, [present, self.served])
        x, y = (self._position(*reach) if isinstance(option.place, Area) else None for reach in (option.x, option.y))
        return Stay(self, option, present, served, x, y)

    def _by_place(self, values: Sequence[int]) -> Any:
        least = min(values, default=0)
        return least + sum((v - least) * stay.present for v, stay in zip(values, self.stays, strict=True) if v > least)

    def _position(self, low: float, high: float) -> cp_model.IntVar:
        slack = 0 if self.limits.settled.position else self._frame.slack
        return self._model.new_int_var(round((low - slack) * PER_METRE), round((high + slack) * PER_METRE), "")

    def _latest_times(self, most: float) -> tuple[Minute, Minute]:
        """Of the roll-in and the take-off."""
        flight, rates = self.limits.flight, self.limits.rates
        most = most if self.limits.reject_strain else min(most, rates.reject)
        latest, last_in = self._latest(most, flight.etd, rates.late), self._latest(most, flight.eta, rates.wait)
        if not self.may_strand:
            spare = flight.etd - self.cargo - flight.eta
            both = self._latest(most + rates.late * spare / 60, flight.eta, rates.wait + rates.late)
            last_in = min(last_in, both, latest - self.cargo)
        return last_in, latest

    def _latest(self, most: float, since: Minute, hourly: float) -> Minute:
        """When a cost that runs from `since` reaches `most`."""
        minutes = 60 * most / hourly if hourly else math.inf
        return since + math.floor(min(minutes + 1e-6, self._frame.horizon - since))

    def _arrive(self, earliest: Minute, latest: Minute, options: Sequence[Option]) -> None:
        limits, settled = self.limits, self.limits.settled
        span = (
            limits.landing
            if limits.slot is None
            else (max(limits.slot, limits.landing[0]), min(limits.slot, limits.landing[1]))
        )
        if self._frame.site.apron_capacity == 0 and settled.landing is None:
            latest = min(latest, span[1] + max((option.taxi_in for option in options), default=0))
        self.roll_in = self._event((earliest, limits.roll_in[1]), latest, self.present, settled.roll_in is not None)
        self.landing = self._on_runway(self.roll_in, -self.taxi_in, span, latest, "landing")
        self._model.add(self.landing.time + self.taxi_in <= self.roll_in.time).only_enforce_if(self.present)

    def _work(self, earliest: Minute, latest: Minute) -> Event:
        limits = self.limits
        if not limits.needs and self.roll_in is not None and limits.work[0] - self._frame.origin <= self.roll_in.low:
            return self.roll_in._replace(happens=self.served)
        last = limits.work[1] if limits.needs or self.roll_in is not None else earliest
        work = self._event((earliest, last), latest - self.cargo, self.served, limits.settled.work is not None)
        if self.roll_in is not None:
            self._model.add(self.roll_in.time <= work.time).only_enforce_if(self.served)
        return work

    def _event(self, span: Span, latest: Minute, happens: Any, settled: bool) -> Event:
        low, high = span[0] - self._frame.origin, min(span[1], latest) - self._frame.origin
        if high < low:
            self._model.add(happens == 0)
        return Event(self._model.new_int_var(low, max(low, high), ""), low, max(low, high), happens, 0, settled)

    def _on_runway(self, move: Event, taxi: Any, span: Span, latest: Minute, name: str) -> Event:
        """Where runways restrict nothing, a flight taxis straight between its place and the runway."""
        frame, settled = self._frame, self.limits.settled
        low, high = span[0] - frame.origin, span[1] - frame.origin
        if not frame.uses_runways and isinstance(taxi, int) and low == move.low + taxi and move.high + taxi <= high:
            return Event(move.time + taxi, low, move.high + taxi, move.happens, 0, getattr(settled, name) is not None)
        event = self._event(span, latest, move.happens, getattr(settled, name) is not None)
        if name in settled.assumed or frame.site.runways.count == 1 or not frame.uses_runways:
            return event._replace(runway=(getattr(settled, f"{name}_runway") or 1) - 1)
        return event._replace(runway=self._model.new_int_var(0, frame.site.runways.count - 1, ""))

    def _cost(self) -> Any:
        model, frame, flight, rates = self._model, self._frame, self.limits.flight, self.limits.rates
        unplaced = [stay.present for stay in self.stays if stay.option.place is None]
        cost = frame.units(60 * rates.reject) * (sum(unplaced) + (0 if self.limits.reject_strain else 1 - self.present))
        if self.may_strand:
            cost += frame.units(60 * rates.stranded) * (self.present - self.served)
        for event, since, rate in ((self.takeoff, flight.etd, rates.late), (self.roll_in, flight.eta, rates.wait)):
            if event is not None and rate and event.high > since - frame.origin:
                minutes = model.new_int_var(0, event.high - since + frame.origin, "")
                model.add(minutes >= event.time - since + frame.origin).only_enforce_if(event.happens)
                cost += frame.units(rate) * minutes
        return cost
