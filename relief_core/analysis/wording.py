"""The words for places, resources, amounts and times that all analyses share."""

from collections.abc import Sequence

from relief_core.model import HANGAR, Minute, Place, Resource, listed, short_time, spoken_duration

# A resource named by one of these is spoken of in the singular. Any other name is the user's, and stays as it is.
_NOUNS = ("team", "crew", "gang", "loader", "forklift", "truck", "tug", "tractor", "crane", "bowser", "tanker")


def name_list(names: Sequence[str]) -> str:
    """`A`, `A, B and C` or `A, B and 4 more`."""
    return listed(names, most=3)


def counted(number: int, noun: str) -> str:
    """`1 flight` or `1,200 flights`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def tonnes_text(tonnes: float) -> str:
    """`1,250 t` or `2.5 t`."""
    return f"{tonnes:,.0f} t" if abs(tonnes) >= 10 else f"{round(tonnes, 1):g} t"


def total_time(minutes: int) -> str:
    """`1 h 20`, but `1,748 h`."""
    return spoken_duration(minutes) if minutes < 100 * 60 else f"{minutes / 60:,.0f} h"


def time_near(time: Minute, known: Minute, timezone: str) -> str:
    """`14:20` on the day of `known`, and `9 Mar 14:20` on another."""
    text = short_time(time, timezone)
    return text[-5:] if text[:-5] == short_time(known, timezone)[:-5] else text


def stand_words(name: str) -> str:
    """`stand 4`, but `Bay 4`."""
    return name if name.casefold().startswith(("stand", "bay", "gate", "spot", "pad")) else f"stand {name}"


def area_words(name: str) -> str:
    """`the hangar` or `South ramp`."""
    return f"the {name.lower()}" if name in (HANGAR, "Ramp", "Apron") else name


def place_words(place: Place) -> str:
    return stand_words(place.name) if place.kind == "stand" else area_words(place.name)


def resource_words(resource: Resource, number: int = 1) -> str:
    """`the loader`, `a team`, `2 teams`, or a name such as `Équipes`."""
    if (noun := _noun(resource)) is None:
        return resource.name if number == 1 else f"{number} {resource.name}"
    if number > 1:
        return counted(number, noun)
    return f"{'the' if resource.count == 1 else 'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def more_words(resource: Resource, number: int) -> str:
    """`1 more loader`, `2 more teams` or `1 more of Équipes`."""
    noun = _noun(resource)
    return counted(number, f"more {noun}") if noun else f"{number} more of {resource.name}"


def _noun(resource: Resource) -> str | None:
    name = resource.name.removesuffix("s")
    if not name.casefold().endswith(_NOUNS):
        return None
    # Only words for equipment lose their capital: "Army teams" and "K-loaders" keep theirs.
    return name.lower() if name.lower().startswith((*_NOUNS, "high", "main", "cargo", "fuel", "unloading")) else name
