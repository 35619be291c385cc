"""How columns and aircraft types are named on screen."""

from relief_core import Site

_TIME_HELP = "Such as 2027-03-08 06:00, or just 06:00."
# Title, width and help.
LOOKS = {
    "flight": ("Flight", 100, "A name of its own."),
    "aircraft": ("Type", 76, "Type to search by code or name."),
    "eta": ("ETA", 126, f"The earliest it can land. {_TIME_HELP}"),
    "etd": ("ETD", 126, f"After this it counts as late. {_TIME_HELP}"),
    "cargo_time": ("Cargo time", 88, "Its time in the hangar, such as 2:30 or 150 min."),
    "priority": ("Priority", 68, "Larger is more important: a delay at 2 counts twice as much as at 1."),
    "must_serve": ("Must serve", 88, "With yes, it is never turned away."),
    "landing_slot": ("Promised landing", 126, f"It lands at exactly this time. {_TIME_HELP}"),
    "actual_landing": ("Landed", 126, _TIME_HELP),
    "actual_roll_in": ("Rolled in", 126, _TIME_HELP),
    "actual_roll_out": ("Rolled out", 126, _TIME_HELP),
    "actual_takeoff": ("Took off", 126, _TIME_HELP),
    "parked_x": ("Parked x", 80, "If it is inside already: metres from the left wall to the middle of its tail."),
    "parked_y": ("Parked y", 80, "If it is inside already: metres from the back wall to its tail."),
    "reject_cost": ("Cost: turned away", 130, "In place of the site's."),
    "wait_cost": ("Cost: hour waiting", 130, "In place of the site's."),
    "late_cost": ("Cost: hour late", 115, "In place of the site's."),
    "stranded_cost": ("Cost: stranded", 115, "In place of the site's."),
}


def type_label(site: Site, code: str) -> str:
    kind = site.types[code]
    return f"{code}: {kind.name}" if kind.name else code
