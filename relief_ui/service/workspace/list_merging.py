"""One flight's cells after a new list: what the list changed is taken, and what the desk did is kept."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from relief_core.files import ACTUALS, COLUMNS, SKIP
from relief_ui.service.workspace.list_matching import Listing

FACTS = (*ACTUALS, "actual_place")
PROMISES = ("landing_slot", "must_serve")
# Once the fact is recorded, these cells have had their day.
_SETTLED_BY = {"actual_landing": ("eta", "latest_landing"), "actual_takeoff": ("eta", "etd", "cargo_time", "places")}


@dataclass(frozen=True)
class Clash:
    """The list and the desk disagree on `column`. `against` is the desk's cell that is in the way.

    `cells` are set if the list has its way.
    """

    column: str
    against: str
    cells: Mapping[str, str]


@dataclass
class Merge:
    """`taken` are the cells that change without a question, and `settled` those that a fact has overtaken.

    `listed` are the list's cells that count.
    """

    listed: Mapping[str, str]
    taken: dict[str, str] = field(default_factory=dict)
    clashes: list[Clash] = field(default_factory=list)
    settled: dict[str, str] = field(default_factory=dict)


def merge(old: Listing, new: Listing) -> Merge:
    """`new` has only the cells that can be read. A column that the list lacks says nothing."""
    theirs = {"cancelled": ""} | {c: text for c, text in new.cells.items() if c not in ("flight", SKIP)}
    if theirs["cancelled"]:
        theirs = {column: text for column, text in theirs.items() if column == "cancelled" or column not in COLUMNS}
    result, ours = Merge(theirs | {"flight": new.cells.get("flight", "")}), old.cells
    settled = {column for fact, columns in _SETTLED_BY.items() if ours.get(fact) for column in columns}
    for column, text in theirs.items():
        was, mine = old.listed.get(column, ""), ours.get(column, "")
        if text in (was, mine) or (column in FACTS and not text):
            continue
        if column in settled:
            result.settled[column] = text
        elif against := _in_the_way(old, new, column):
            dropped = {against: ""} if against != column and against in (*PROMISES, "latest_landing") else {}
            result.clashes.append(Clash(column, against, {column: text} | dropped))
        else:
            result.taken[column] = text
    if ours.get("cancelled") and not old.listed.get("cancelled") and not theirs["cancelled"] and "eta" in result.taken:
        # The desk gave it up, perhaps as a no-show, and now it has a new time.
        result.clashes.append(Clash("eta", "cancelled", {"cancelled": ""}))
    return result


def _in_the_way(old: Listing, new: Listing, column: str) -> str | None:
    ours = old.cells
    mine = ours.get(column, "")
    if column == "eta":
        for limit in ("landing_slot", "latest_landing"):
            stays = not new.cells.get(limit) or new.cells[limit] in (ours.get(limit), old.listed.get(limit))
            binds = limit == "landing_slot" or ours.get(limit) != old.listed.get(limit) or limit not in new.cells
            if stays and binds and new.etas and new.etas[0] > (old.time(limit) or new.etas[0]):
                return limit
    if column == "latest_landing" and (slot := old.time("landing_slot")) and slot > (new.time(column) or slot):
        return "landing_slot"
    if column == "aircraft" or (column == "cancelled" and new.cells.get(column)):
        binding = (*FACTS, *PROMISES) if column == "cancelled" else (*FACTS, "landing_slot")
        if held := next((each for each in binding if ours.get(each)), None):
            return held
    edited = mine != old.listed.get(column, "")
    return column if edited or (mine and column in (*FACTS, *PROMISES)) else None
