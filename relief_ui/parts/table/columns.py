"""Which columns the flight table has, and what their pickers offer."""

from collections.abc import Mapping, Sequence
from typing import Any

from relief_core import Site
from relief_core.files import COLUMNS, USUAL
from relief_ui.parts.labels import LOOKS
from relief_ui.parts.table.outcome import LANDS, LEAVES, PLACE, RESULT, WHY, WORK
from relief_ui.service.workspace import Draft

# Title, least width and help.
OUTCOMES = {
    RESULT: ("Plan", 90, "Late is by its take-off against its ETD. Held is by its landing against its ETA."),
    LANDS: ("Lands", 62, "The landing it is given, and how long after its ETA. ▲ is a long hold, ✓ is recorded."),
    PLACE: ("Place", 62, "Its stand, ramp or hangar. To choose for it, fill in “May use”."),
    WORK: ("Cargo work", 90, "When its cargo is worked."),
    LEAVES: ("Takes off", 76, "A time without a date is on the day of its ETA. ✓ is recorded."),
    WHY: ("Why", 280, "Why it is late, held or turned away, and any note on what has happened."),
}
_PADDING, _LETTER_WIDTH, _MOST_LETTERS, _NOTE_WIDTH = 20, 6.4, 22, 14
_PICKERS: dict[str, dict[str, Any]] = {
    "aircraft": {"choices": "types"},
    "places": {"choices": "groups", "several": True},
    "needs": {"choices": "resources", "several": True},
    "actual_place": {"choices": "places"},
    "parked_at": {"choices": "places"},
}


def table_columns(draft: Draft, rows: Sequence[Mapping[str, Any]], all_columns: bool) -> list[dict[str, Any]]:
    """What was asked, what the plan gives, and then the rest. A column with nothing to say is left out."""
    site, several_places, live = draft.site, len(draft.site.places) > 1, draft.now is not None
    faulty = {key for row in rows for key in row.get("faults", ())}
    useful = {
        PLACE: several_places,
        WORK: bool(site.resources),
        "tonnes": bool(site.resources),
        "latest_landing": several_places or bool(site.resources),
        "places": several_places,
        "needs": bool(site.resources),
        "actual_landing": live,
        "actual_takeoff": live,
        "actual_place": live and several_places,
    }
    used = dict.fromkeys(key for row in draft.rows for key, text in row.cells.items() if text or key not in COLUMNS)
    first = [*USUAL, *(["tonnes"] if "tonnes" in used else [])]
    outcomes = [key for key in OUTCOMES if all_columns or useful.get(key, True)]
    optional = [key for key in LOOKS if all_columns or useful.get(key) or key in used or key in faulty]
    carried = [key for key in used if key not in COLUMNS]
    rest = [key for key in (*optional, *carried) if key not in (*first, "cancelled")]
    if not all_columns:
        rest.sort(key=lambda key: key not in used)
    return [
        *map(_input_column, first),
        *(_outcome_column(key, rows) for key in outcomes),
        *(_input_column(key) | {"empty": key not in used} for key in rest),
    ]


def cell_choices(site: Site) -> dict[str, list[tuple[str, str]]]:
    """For each picker, what goes into the cell and a few words on it."""
    places = [(name, " ".join(filter(None, (place.kind, place.code)))) for name, place in site.places.items()]
    groups = dict.fromkeys(place.group for place in site.places.values() if place.group)
    return {
        "types": [(code, kind.name) for code, kind in sorted(site.types.items())],
        "places": places,
        "groups": [*((group, "group") for group in groups), *places],
        "resources": [*((resource.name, "") for resource in site.resources), ("none", "no team or equipment")],
    }


def _input_column(key: str) -> dict[str, Any]:
    title, width, note = LOOKS.get(key, (key, 120, "Carried along, with no effect on the plan."))
    looks = {"pinned": key == "flight", "long": key == "flight" or key not in LOOKS, **_PICKERS.get(key, {})}
    return {"field": key, "title": title, "width": width, "help": note, **looks}


def _outcome_column(key: str, rows: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """No wider than its texts, which leaves the room to Why."""
    title, width, note = OUTCOMES[key]
    if key not in (WHY, WORK):
        letters = max((len(row["cells"].get(key, "")) for row in rows), default=0)
        noted = key == RESULT and any(row.get("noted") for row in rows)
        width = max(width, round(_PADDING + _LETTER_WIDTH * min(letters, _MOST_LETTERS)) + _NOTE_WIDTH * noted)
    looks = {"outcome": True, "verdict": key == RESULT, "stretch": key == WHY, "long": key in (PLACE, WHY)}
    return {"field": key, "title": title, "width": width, "help": note, **looks}
