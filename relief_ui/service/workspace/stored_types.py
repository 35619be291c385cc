"""The aircraft figures that a plan was made with. They are stored beside it, because the catalogue may change."""

from dataclasses import astuple, replace
from typing import Any

from relief_core import AircraftType, Scenario, Site
from relief_core.files import AIRCRAFT_METRES, Section
from relief_core.model import SIZES, Planform, listed
from relief_ui.service.workspace.model import Planned

_UNITS = {"wingspan": "m", "length": "m", "height": "m", "weight": "t"}
_PROPORTIONS = ("nose_width", "front_root", "front_tip", "tail_width", "rear_root", "rear_tip")


def types_dict(scenario: Scenario) -> dict[str, Any]:
    kinds = {flight.aircraft.code: flight.aircraft for flight in scenario.flights}
    return {code: _figures(kind) for code, kind in kinds.items()}


def former_types(entry: Section, site: Site) -> tuple[AircraftType, ...]:
    """The plan's types whose figures are no longer these, or that the catalogue has dropped."""
    stored, former = entry.section("plan_types"), []
    for code, figures in stored.values.items():
        present = site.types.get(code)
        if (present is None or figures != _figures(present)) and (kind := _read(stored.section(code), code, present)):
            former.append(kind)
    return tuple(former)


def why_out_of_date(planned: Planned) -> str | None:
    """For a plan that is valid only with the figures of an earlier catalogue."""
    if not (former := planned.draft.former_types):
        return None
    present = planned.draft.site.types
    # What has grown is the likely cause, so it is named first.
    changes = sorted((_change(kind, present.get(kind.code)) for kind in former), key=lambda change: not change[0])
    texts = [text for grown, text in changes if grown or not changes[0][0]]
    return (
        f"The saved plan is out of date, because the aircraft catalogue has changed since: {listed(texts, most=5)}. "
        "With today's figures it breaks a rule, and must be planned again."
    )


def _figures(kind: AircraftType) -> dict[str, Any]:
    outline = dict(zip(_PROPORTIONS, astuple(kind.planform)[1:], strict=True))
    return {key: getattr(kind, key) for key in (*_UNITS, "size", "main_deck")} | {"outline": outline}


def _read(stored: Section, code: str, present: AircraftType | None) -> AircraftType | None:
    stored.require(("wingspan", "length"))
    wingspan, length = (stored.number(key, *AIRCRAFT_METRES, "metres") for key in ("wingspan", "length"))
    if wingspan is None or length is None:
        return None
    base, outline = present or AircraftType(code=code, wingspan=wingspan, length=length), stored.section("outline")
    proportions = {key: value for key in _PROPORTIONS if (value := outline.number(key, 0, 1)) is not None}
    return replace(
        base,
        wingspan=wingspan,
        length=length,
        height=stored.number("height", 0, AIRCRAFT_METRES[1], "metres"),
        weight=stored.number("weight", 0, 10_000, "tonnes"),
        size=stored.text("size", SIZES) or base.size,
        main_deck=stored.values.get("main_deck") is True,
        planform=Planform(base.planform.name, **proportions),
    )


def _change(former: AircraftType, present: AircraftType | None) -> tuple[bool, str]:
    """Whether the type has grown, and how it differs."""
    if present is None:
        return True, f"{former.code} is no longer in it (enter it on the Site page)"
    pairs = {key: (getattr(former, key), getattr(present, key)) for key in _UNITS}
    differing = {key: (was, now) for key, (was, now) in pairs.items() if None not in (was, now) and was != now}
    if not differing:
        return False, f"{former.code} has another outline, weight, size class or need for a loader"
    key, (was, now) = max(differing.items(), key=lambda item: item[1][1] / (item[1][0] or 1))
    return now > was, f"the {key} of {former.code} is now {now:g} {_UNITS[key]}, not {was:g} {_UNITS[key]}"
