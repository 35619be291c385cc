"""Why no place of a site takes a flight, even when all are empty."""

from relief_core.analysis.wording import place_words
from relief_core.model import MEASURES, AircraftType, Area, Flight, Place, Site, listed

_WORDS = {"wingspan": ("span", "m"), "length": ("length", "m"), "height": ("height", "m"), "weight": ("weight", "t")}


def why_too_large(site: Site, flight: Flight) -> str:
    aircraft, places = flight.aircraft, list(site.places.values())
    if flight.places and any(place.fits(aircraft) for place in places):
        asked = [place for place in places if place.name in flight.places or place.group in flight.places]
        return f"it asks for {listed(flight.places, 'or')}, and {_none_takes(asked, aircraft, 'none of that')}"
    if len(places) == 1 and isinstance(area := places[0], Area) and (text := _beyond_walls(aircraft, area)):
        return text
    return _none_takes(places, aircraft, "no stand" if all(place.kind == "stand" for place in places) else "no place")


def _none_takes(places: list[Place], aircraft: AircraftType, none: str) -> str:
    exceeded = {place.exceeded(aircraft) for place in places}
    sizes = [
        f"a {_WORDS[measure][0]} of {getattr(aircraft, measure):g} {_WORDS[measure][1]}"
        for measure in MEASURES
        if measure in exceeded
    ]
    who = f"{place_words(places[0])} does not take" if len(places) == 1 else f"{none} takes"
    return f"{who} {' with '.join(sizes[:1] + [listed(sizes[1:])] * (len(sizes) > 1)) or 'it'}"


def _beyond_walls(aircraft: AircraftType, area: Area) -> str:
    sizes = [("span", aircraft.wingspan, area.width), ("length", aircraft.length, area.length)]
    walls = f" less {area.wall_clearance:g} m of wall clearance on each side"
    return "; ".join(
        f"{word} {size:g} m, {area.kind} {room:g} m" + (walls if size <= room else "")
        for word, size, room in sizes
        if size + 2 * area.wall_clearance > room
    )
