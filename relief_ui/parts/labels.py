"""How columns and aircraft types are named on screen."""

import re
from typing import Any

import streamlit as st

from relief_core import Site

_TIME_HELP = "Such as 2027-03-08 06:00, or just 06:00."
# Title, width and help.
LOOKS = {
    "flight": ("Flight", 100, "A name of its own."),
    "aircraft": ("Type", 76, "Type to search by code or name."),
    "eta": ("ETA", 126, f"The earliest it can land. {_TIME_HELP}"),
    "etd": ("ETD", 126, f"After this it counts as late. {_TIME_HELP}"),
    "cargo_time": ("Cargo time", 88, "How long its cargo work takes, such as 2:30 or 150 min."),
    "priority": ("Priority", 68, "Larger is more important: a delay at 2 counts twice as much as at 1."),
    "tonnes": ("Tonnes", 72, "The cargo that it carries, such as 18 or 18000 kg."),
    "latest_landing": ("Latest landing", 126, f"Later than this it cannot come. {_TIME_HELP}"),
    "places": ("May use", 110, "The places or groups that it may use, such as Wide; 4-5. Empty is any."),
    "needs": ("Needs", 130, "Such as 2 Teams; Loaders, or none. Empty is what its type takes."),
    "cancelled": ("Cancelled", 84, "With yes, the row is kept but not planned."),
    "must_serve": ("Must serve", 88, "With yes, it is never turned away."),
    "landing_slot": ("Promised landing", 126, f"It lands at exactly this time. {_TIME_HELP}"),
    "actual_landing": ("Landed", 126, _TIME_HELP),
    "actual_roll_in": ("Rolled in", 126, _TIME_HELP),
    "actual_roll_out": ("Rolled out", 126, _TIME_HELP),
    "actual_takeoff": ("Took off", 126, _TIME_HELP),
    "actual_place": ("Stood at", 96, "The place to which it really went."),
    "parked_at": ("Parked at", 96, "If it is here already: its stand, ramp or hangar."),
    "parked_x": ("Parked x", 80, "If it is in an area already: metres from the left edge to the middle of its tail."),
    "parked_y": ("Parked y", 80, "If it is in an area already: metres from the back to its tail."),
    "reject_cost": ("Cost: turned away", 130, "In place of the site's."),
    "wait_cost": ("Cost: hour waiting", 130, "In place of the site's."),
    "late_cost": ("Cost: hour late", 115, "In place of the site's."),
    "stranded_cost": ("Cost: stranded", 115, "In place of the site's."),
}


def type_label(site: Site, code: str) -> str:
    kind = site.types[code]
    # What a name says in brackets may be another type's code.
    name = re.sub(r" \((?!rotors).*\)", "", kind.name)
    return f"{code}: {name}" if name else code


def type_choices(site: Site) -> list[str]:
    """Every code, in an order in which each comes before all others whose label holds it."""
    labels = {code: type_label(site, code).casefold() for code in site.types}
    codes = sorted(labels, key=lambda code: (len(code), code))
    for code in reversed(codes.copy()):
        wanted = code.casefold()
        first = next(index for index, other in enumerate(codes) if wanted in labels[other])
        if codes[first] != code:
            codes.remove(code)
            codes.insert(first, code)
    return codes


def pick_type(label: str, site: Site, **options: Any) -> str | None:
    """A picker in which a typed code finds that type first."""
    # Streamlit's fuzzy search orders by a score of its own, which puts the Cessna 170 before the C17.
    options = {"index": None, "placeholder": "Type to search", "filter_mode": "contains"} | options
    code: str | None = st.selectbox(label, type_choices(site), format_func=lambda c: type_label(site, c), **options)
    return code
