"""The words for one flight's causes."""

from collections.abc import Sequence

from relief_core.analysis.reason import CLOSURE_KINDS, RESOURCE_KINDS, Cause, Kind
from relief_core.analysis.traffic import Traffic
from relief_core.analysis.wording import name_list, place_words, resource_words, time_near
from relief_core.model import FOREVER, HANGAR, Flight, Minute, listed, short_time, spoken_duration

UNFINISHED = "cannot finish before the plan ends"

# Each kind in full, and in brief after its minutes.
_WORDING: dict[Kind, tuple[str, str]] = {
    "waits": ("waits {time} for {others} to leave", "for {room}"),
    "rolls in behind": ("waits {time} for {others} to roll in behind it first", "for {others} to roll in"),
    "held in": ("held in by {others} for {time}", "held in by {others}"),
    "place closed": ("waits {time} for {place}, which is closed until {at}", "for {place} to open"),
    "move gap": ("waits {time} for the gap between moves, after {others}", "between moves"),
    "resource": ("waits {time} for {resource}, {until_free}", "for {resource}"),
    "off shift": ("waits {time} for {resource} to come on shift at {at}", "for {resource} to come on shift"),
    "separation": ("waits {time} for the runway{leg}, behind {others}", "for the runway"),
    "runway closed": ("runway closed{leg} ({time})", "for the runway to open"),
    "curfew": ("waits {time}{leg} for the curfew to end at {at}", "for the curfew to end"),
    "too heavy": ("too heavy for the runway until {at} ({time}{leg})", "for the weight limit to end"),
    "promised slot": ("its promised landing slot is {time} after its ETA", "for its promised slot"),
    "recorded": ("{time} of recorded delay{leg}", "of recorded delay"),
    "now": ("nothing new can be planned before {date} ({time})", "already gone by"),
    "earlier plan": ("waited {time}{leg} as an earlier plan had it", "as an earlier plan had it"),
    "tight ETD": ("ETD leaves less than its cargo time{and_taxi} ({time} short)", "from a tight ETD"),
    "unforced": ("waits {time}{leg} with nothing in its way{grid}", "with nothing in its way"),
    "spare": ("", "to spare"),
    "made up": ("", "made up"),
}


class Phrases:
    def __init__(self, traffic: Traffic, flight: Flight) -> None:
        self._traffic, self._site, self._flight = traffic, traffic.site, flight

    def sum_of(self, parts: Sequence[Cause]) -> str:
        """The first part in full, then the minutes that the others add and take off."""
        more = [self._brief(part) for part in parts[1:] if part.minutes > 0]
        less = [self._brief(part) for part in parts[1:] if part.minutes < 0]
        rest = [f"{word} {listed(items, most=99)}" for word, items in (("plus", more), ("less", less)) if items]
        return "; ".join([self.full(parts[0]), *rest])

    def full(self, cause: Cause) -> str:
        """With its minutes."""
        time = spoken_duration(cause.minutes)
        if cause.through:
            who = f"{cause.others[0]} waits {self._root(cause)}"
            if cause.leg == "on departure":
                return f"held in for {time} while {who}"
            room = self._room(cause.through) if self._is_area(cause.through) else self._place(cause.through)
            return f"waits {time} for {room}, where {who}"
        if cause.kind == "waits" and list(self._site.places) != [HANGAR]:
            holder = self._traffic.plan.by_name[cause.others[0]]
            if holder.roll_out is not None and holder.place is not None:
                stand = "" if self._is_area(cause.subject) else f" {self._place(holder.place)}"
                when = f"{holder.flight} leaves{stand} at {self._time(holder.roll_out)}"
                return f"waits {time} for {self._room(cause.subject)}, until {when}"
        return _WORDING[cause.kind][0].format_map(_Words(self, cause))

    def state(self, cause: Cause, endless: bool = False) -> str:
        """Without minutes, for a flight that never gets its turn. `endless` is for an obstacle that has no end."""
        crowd = name_list(cause.crowd)
        since = "" if cause.at is None or cause.at <= -FOREVER else f" from {short_time(cause.at, self._site.timezone)}"
        period = since if endless or cause.at is None else f" until {self._time(cause.at)}"
        if cause.through:
            return f"{crowd} wait{'s' * (len(cause.crowd) == 1)} {self._root(cause)} and {self._keeps(cause)}"
        match cause.kind:
            case "waits" if self._is_area(cause.subject):
                return f"{crowd} fill{'s' * (len(cause.crowd) == 1)} {self._place(cause.subject)}"
            case "waits":
                return f"every stand that it may use is taken, by {crowd}"
            case "held in":
                return f"held in by {name_list(cause.others)}"
            case "place closed":
                return f"{self._place(cause.subject)} is closed{period}"
            case "resource":
                return f"it would wait for {self._resource(cause)}" + (f", behind {crowd}" if crowd else "")
            case "off shift":
                return f"it needs {self._resource(cause)}, and too few are on shift{period}"
            case "separation":
                return f"the runway is taken by {crowd}"
            case "runway closed":
                return f"the runway is closed{period}"
            case "curfew":
                return f"the curfew lasts{period}"
            case "too heavy":
                weight = f"{self._flight.aircraft.weight:g} t, limit {cause.subject}"
                return f"too heavy for the runway{period} ({weight})"
            case "now":
                return f"nothing new can be planned before {self.word('date', cause)}"
        return self.full(cause)

    def word(self, key: str, cause: Cause) -> str:
        """What stands for {key} in the wording of this cause."""
        match key:
            case "time":
                return spoken_duration(abs(cause.minutes))
            case "others":
                return name_list(cause.others)
            case "leg":
                return f" {cause.leg}" if cause.leg else ""
            case "place":
                return self._place(cause.subject)
            case "room":
                return self._room(cause.subject)
            case "resource":
                return self._resource(cause)
            case "until_free":
                return self._until_free(cause)
            case "and_taxi":
                return " and taxiing" if self._site.longest_taxi else ""
            case "grid":
                grid = self._traffic.plan.stats.get("grid")
                return f" (the plan is on a {grid}-minute grid)" if grid else ""
        assert cause.at is not None
        return short_time(cause.at, self._site.timezone) if key == "date" else self._time(cause.at)

    def _brief(self, cause: Cause) -> str:
        words = _WORDING[cause.kind][1].format_map(_Words(self, cause))
        if cause.through:
            words = f"behind {cause.others[0]} (which waits {self._root(cause)})"
        return f"{spoken_duration(abs(cause.minutes))} {words}"

    def _root(self, cause: Cause) -> str:
        """`for the loader`: what the flight that is in the way waits for."""
        if cause.kind in CLOSURE_KINDS:
            return _WORDING[cause.kind][1]
        assert cause.kind in RESOURCE_KINDS
        return f"for {resource_words(self._traffic.resources[cause.subject].resource)}"

    def _keeps(self, cause: Cause) -> str:
        one = len(cause.crowd) == 1
        if self._is_area(cause.through):
            return f"take{'s' * one} up {self._place(cause.through)}"
        return f"keeps {self._place(cause.through)}" if one else "keep the stands"

    def _until_free(self, cause: Cause) -> str:
        at = self.word("at", cause)
        if not cause.others:
            return f"until more come on shift at {at}"
        if self._traffic.resources[cause.subject].resource.count == 1:
            return f"which {cause.others[0]} has until {at}"
        return f"until {cause.others[0]} is done at {at}"

    def _resource(self, cause: Cause) -> str:
        number = self._site.needs(self._flight).get(cause.subject, 1)
        return resource_words(self._traffic.resources[cause.subject].resource, number)

    def _place(self, name: str) -> str:
        return place_words(self._site.places[name])

    def _room(self, name: str) -> str:
        place = self._site.places[name]
        return (
            "a stand"
            if place.kind == "stand"
            else f"room {'in' if place.kind == 'hangar' else 'on'} {place_words(place)}"
        )

    def _is_area(self, name: str) -> bool:
        return self._traffic.area(name) is not None

    def _time(self, time: Minute) -> str:
        return time_near(time, self._flight.eta, self._site.timezone)


class _Words(dict[str, str]):
    """Works out only the words that a wording asks for."""

    def __init__(self, phrases: Phrases, cause: Cause) -> None:
        self._phrases, self._cause = phrases, cause

    def __missing__(self, key: str) -> str:
        return self._phrases.word(key, self._cause)
