"""The editor's tables, with a column for every key of the site file."""

from dataclasses import dataclass
from typing import Literal

from relief_core.files import MAX_LIST, MAX_PLACES, MAX_RESOURCES
from relief_core.model import SIZES, SPAN_UNDER, planforms
from relief_ui.service.site_editor import cells
from relief_ui.service.site_editor.cells import COST, COUNT, METRES, MINUTES, TONNES, Text


@dataclass(frozen=True)
class Column:
    """`empty` says what an empty cell means. `headers` are other names for it in a spreadsheet, between commas."""

    key: str
    title: str
    kind: Text
    help: str = ""
    empty: str = ""
    width: int = 62
    headers: str = ""
    choices: tuple[str, ...] = ()
    required: bool = False


@dataclass(frozen=True)
class Table:
    """A `named` row is known by its first cell, and a `timed` one is a period. The others have a fixed set of rows."""

    noun: str
    shape: Literal["named", "timed", "fields", "matrix"]
    columns: tuple[Column, ...]
    most: int = MAX_LIST

    @property
    def grows(self) -> bool:
        return self.shape in ("named", "timed")

    @property
    def first(self) -> str:
        return self.columns[0].key


_TEXT, _OPTIONAL, _YES_NO = Text(), cells.Optional(), ("yes", "no")
_TIME_HELP = "Such as 2027-03-08 22:00, or just 22:00."
_CODE_HELP = f"The span must be under: {', '.join(f'{code} {span} m' for code, span in SPAN_UNDER.items())}."


# fmt: off
def _name(title: str, headers: str, width: int) -> Column:
    return Column("name", title, _TEXT, "What the flight list calls it.", "", width, f"name,{headers}", required=True)


_PERIOD = (
    Column("from", "From", cells.Time(), _TIME_HELP, "the start", 138, "start,closed from"),
    Column("to", "Until", cells.Time(), _TIME_HELP, "further notice", 138, "end,till,closed until"),
)
_CODE = Column("code", "Code letter", cells.CodeLetter(), _CODE_HELP, "any", 58,
               "icao,icao code,icao code letter,category,cat,size,aircraft code", tuple(SPAN_UNDER))
_GROUP = Column("group", "Group", _OPTIONAL, "A name for several places, which a flight may ask for.", "none", 84)
_TAXI = Column("taxi", "Taxi, min", MINUTES, "To or from the runway.", width=50, headers="taxi time")
_LIMITS = (
    Column("max_wingspan", "Max span, m", METRES, empty="any", headers="span,wingspan"),
    Column("max_length", "Max length, m", METRES, empty="any", headers="length,aircraft length"),
    Column("max_height", "Max height, m", METRES, "Of the tail, as under a door.", "any", headers="height,door height"),
    Column("max_weight", "Max weight, t", TONNES, "Maximum take-off weight.", "any", headers="weight,mtow,max mtow"),
)

TABLES = {
    "stands": Table("stand", "named", (
        _name("Stand", "bay,gate,spot,position,no,number,stand no,stand number,stand name,parking stand", 104),
        _CODE, _GROUP, _TAXI,
        Column("gap", "Gap, min", MINUTES, "From one aircraft leaving to the next rolling in.", width=50,
               headers="buffer"),
        Column("blocks", "Blocks stands", _OPTIONAL, "Stands that it is painted over, such as 4; 5.", "none", 76),
        *_LIMITS,
    ), MAX_PLACES),
    "areas": Table("ramp or hangar", "named", (
        _name("Area", "place,area name", 140),
        Column("kind", "Kind", _TEXT, "An open ramp, or a hangar.", "", 76, "type", ("ramp", "hangar")),
        Column("width", "Width along the door or lane, m", METRES, width=104, required=True),
        Column("length", "Depth, m", METRES, "From the door or the taxi lane to the back.", required=True),
        _TAXI,
        Column("clearance", "Between aircraft, m", METRES, "Parked, and while one rolls past.", width=72),
        Column("wall_clearance", "From the edges, m", METRES, "Kept clear along all four sides.", width=72),
        Column("stacking", "One behind another", cells.YesNo(),
               "Whether one may stand in another’s path, if it comes later and leaves sooner.", "", 82, "", _YES_NO),
        Column("move_gap", "Between moves, min", MINUTES, "With 0, several can move in one minute.", width=82),
        Column("vertical_clearance", "Wing over wing, m", METRES,
               "Between overlapping wings. It needs both types’ wing heights, under Aircraft.", width=76),
        _CODE, _GROUP, *_LIMITS,
    ), MAX_PLACES),
    "closed": Table("closure", "timed", (
        Column("place", "Closed place", _TEXT, width=140, headers="stand,bay,area,name", required=True),
        *_PERIOD,
    )),
    "resources": Table("team or equipment", "named", (
        _name("Team or equipment", "resource,equipment", 190),
        Column("count", "How many", COUNT, width=84, headers="number,quantity,qty", required=True),
        Column("needed_by", "Needed by", _TEXT,
               "all, main-deck (types that need a high loader), none, or type codes such as B744; MD11.", "", 190,
               "for,used by", ("all", "main-deck", "none")),
    ), MAX_RESOURCES),
    "shifts": Table("shift", "timed", (
        Column("resource", "Who or what", _TEXT, width=140, headers="name,team,equipment", required=True),
        *_PERIOD,
        Column("count", "How many then", COUNT, "Where shifts overlap, the least counts.", width=108,
               headers="how many,number,quantity,qty", required=True),
    )),
    "airside": Table("runways and apron", "fields", (
        Column("runways", "Runways", COUNT, required=True),
        Column("curfew", "Nightly curfew", _OPTIONAL, "Closes every runway, every night. Write it as 22:00-05:00.",
               "none"),
        Column("capacity", "Aircraft that can wait on the apron", COUNT,
               "With 0, a flight lands only when it can taxi straight to its place.", "no limit"),
    )),
    "runway_closed": Table("closure or limit", "timed", (
        Column("runway", "Runway", cells.RunwayNumber("Write its number, counted from 1, or all."), "", "all", 160,
               "rwy"),
        *_PERIOD,
        Column("over_weight", "Only types over, t", TONNES, "A limit on maximum take-off weight.", "all types", 124,
               "weight,weight limit,mtow,max weight"),
    )),
    "separation": Table("separation", "matrix", (
        Column("leader", "Behind a", _TEXT, width=120),
        *(Column(size, f"{size.capitalize()} follows", MINUTES, width=112, required=True) for size in SIZES),
    )),
    "costs": Table("costs", "fields", (
        Column("late", "Each hour late", COST, "From ETD to take-off.", required=True),
        Column("wait", "Each hour waiting", COST, "From ETA to roll-in."),
        Column("reject", "Turning a flight away", COST, "It never lands.", required=True),
        Column("stranded", "Stranding a flight", COST, "It is still there when the plan ends.", required=True),
        Column("per_tonne", "Extra importance of each tonne", cells.Number(),
               "With 0.05, a flight with 20 t counts twice as much as an empty one."),
    )),
    "plan": Table("times", "fields", (
        Column("end", "End of the plan", cells.Time(), "An aircraft that is still there then is stranded.", "no end"),
        Column("max_delay", "Longest delay in landing, min", MINUTES,
               "After this a flight is turned away, unless it has its own latest landing.", "no limit"),
        *(Column(size, f"Cargo time of a {size} type, min", MINUTES, "Where the list gives none.", required=True)
          for size in SIZES),
    )),
    "aircraft": Table("type", "named", (
        Column("code", "Code", _TEXT, "A catalogue code changes that type. Any other is a new one.", "", 96, "type",
               required=True),
        Column("name", "Name", _TEXT, width=150),
        Column("wingspan", "Span, m", METRES),
        Column("length", "Length, m", METRES),
        Column("height", "Height, m", cells.METRES_OR_UNKNOWN, empty="unknown", width=74),
        Column("weight", "Weight, t", cells.TONNES_OR_UNKNOWN, "Maximum take-off weight.", "unknown", 74, "mtow"),
        Column("main_deck", "Main deck", cells.YesNo(), "Whether it needs a high loader.", choices=_YES_NO),
        Column("size", "Size", _TEXT, "For runway separation.", width=82, choices=SIZES),
        Column("planform", "Outline", _TEXT, "A box is always safe. Another lets aircraft tuck in closer.", width=92,
               choices=tuple(planforms())),
        Column("wing_from", "Outer wing from, %", cells.PERCENT,
               "Of the half-span. Two outer wings may overlap if both have their heights.", "none", 82),
        Column("wing_underside", "Its underside, m", METRES, "Above the ground.", "none", 92),
        Column("wing_top", "Its top, m", METRES, "Above the ground.", "none"),
        Column("source", "Source", _TEXT, "Where your figures come from.", width=150),
    )),
}
# fmt: on
