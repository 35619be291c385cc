"""What a scenario file of format 1 meant, where a later one would mean something else."""

from collections.abc import Mapping
from dataclasses import replace

from relief_core import AircraftType
from relief_core.files import COLUMNS
from relief_core.model import Size
from relief_ui.service.workspace.model import Draft, Workspace

_UNDERSTOOD = {
    *("flight", "aircraft", "eta", "etd", "cargo_time", "priority", "parked_x", "parked_y"),
    *("reject_cost", "wait_cost", "late_cost", "stranded_cost", "must_serve", "landing_slot"),
    *("actual_landing", "actual_roll_in", "actual_roll_out", "actual_takeoff"),
}
# Format 1 did not store sizes. This is its catalogue's span, length and size, for each type that has changed since.
_SIZES: dict[str, tuple[float, float, Size]] = {
    "A319": (36.0, 34.0, "medium"),
    "A320": (36.0, 37.6, "medium"),
    "A321": (36.0, 44.6, "medium"),
    "AT5T": (15.8, 8.2, "small"),
    "B735": (28.9, 31.0, "small"),
    "B738": (38.0, 39.6, "medium"),
    "B744": (64.4, 70.7, "large"),
    "BA11": (27.0, 28.5, "small"),
    "C175": (11.0, 7.6, "small"),
    "C212": (19.0, 16.2, "small"),
    "C340": (11.6, 13.2, "small"),
    "CN35": (25.8, 19.7, "small"),
    "CRJ2": (20.9, 26.8, "small"),
    "CVLP": (28.0, 24.1, "small"),
    "DC6": (35.8, 30.7, "medium"),
    "E45X": (20.0, 29.9, "small"),
    "E545": (20.2, 19.7, "small"),
    "E550": (20.3, 20.7, "small"),
    "E75L": (31.0, 32.3, "medium"),
    "E75S": (28.7, 31.7, "small"),
    "F2TH": (19.3, 20.2, "small"),
    "F900": (19.3, 20.2, "small"),
    "GIV": (24.0, 27.0, "small"),
    "H25B": (15.7, 15.6, "small"),
    "HAWK": (9.9, 11.4, "small"),
    "MD11": (52.0, 61.6, "large"),
    "P28T": (10.8, 7.5, "small"),
    "V22": (14.0, 19.2, "small"),
}


def with_free_text_kept(rows: list[Mapping[str, str]]) -> list[Mapping[str, str]]:
    """A column that only travelled with its flights still does, under a name that means nothing to the planner."""
    used = {column for row in rows for column in row}
    names = {}
    for column in used & set(COLUMNS) - _UNDERSTOOD:
        names[column] = f"{column} (kept)"
        while names[column] in used:
            names[column] += " (kept)"
    return [{names.get(column, column): text for column, text in row.items()} for row in rows]


def former_types(draft: Draft) -> tuple[AircraftType, ...]:
    """The draft's catalogue types that had other sizes then."""
    own = {kind.code for kind in draft.site.aircraft}
    used = {flight.aircraft.code: flight.aircraft for flight in draft.reading.flights}
    return tuple(
        replace(used[code], wingspan=wingspan, length=length, size=size)
        for code, (wingspan, length, size) in _SIZES.items()
        if code in used and code not in own
    )


def with_told(workspace: Workspace) -> Workspace:
    """The baseline stood for what operators had been told. Without one, nothing was left to tell."""
    known = workspace.alternatives.get(workspace.baseline or "") or workspace.current.planned
    return replace(workspace, told=known.slots) if known else workspace
