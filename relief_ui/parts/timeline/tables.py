"""The timeline as the chart's tables. Users' text travels only here, as data, and never enters an expression."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import pyarrow as pa

from relief_core import Flight, Plan, Scenario, Visit
from relief_core.exports.pictures import (
    BARS,
    Timeline,
    all_moves,
    moved_since,
    opening,
    outcome,
    period_text,
    place_title,
    timeline,
)
from relief_core.model import EVENT_WORDS, short_time, work_period
from relief_ui.parts.timeline.axis import TimeAxis
from relief_ui.parts.timeline.legend import legend_keys
from relief_ui.parts.timeline.template import PADDING

_KINDS = {kind: number for number, kind in enumerate(BARS)}


class Chart(NamedTuple):
    """`extents` is what scripts/timeline.js needs to choose what is in view."""

    drawn: Timeline
    axis: TimeAxis
    tables: dict[str, pa.Table]
    extents: dict[str, Any]


def chart(scenario: Scenario, plan: Plan, by: str, reasons: Mapping[str, str], baseline: Plan | None) -> Chart:
    site, drawn = scenario.site, timeline(scenario, plan, by, baseline)
    axis, moved = TimeAxis(*drawn.span, site.timezone), moved_since(baseline, plan)
    at, flights, zone = axis.at, scenario.by_name, site.timezone
    tips = {
        name: _tip(scenario, flights[name], plan.by_name[name], moved.get(name), reasons.get(name, ""))
        for name in {stay.flight for stay in drawn.stays}
    }
    own_rows = by == "flight"
    stays = (
        (
            *(stay.row, stay.flight, at(stay.start), at(stay.end), stay.note),
            *(stay.label, at(stay.label_start), at(stay.label_end), plan.by_name[stay.flight].status == "rejected"),
            *(at(stay.eta), at(stay.etd)),
            *tips[stay.flight],
        )
        for stay in drawn.stays
    )
    shown = {"landing", "takeoff", *(bar.kind for bar in drawn.bars), *(["eta", "etd"] if own_rows else [])}
    keys = legend_keys(shown | ({"closed"} if drawn.closures else set()))
    lefts = list(accumulate((key.width for key in keys), initial=0))
    tables = {
        "rows": _table(
            "row label band flight",
            ((row, label, band, label if own_rows else "") for row, (label, band) in enumerate(drawn.rows)),
        ),
        "bars": _table("row kind at until", ((row, _KINDS[kind], at(a), at(b)) for row, kind, a, b in drawn.bars)),
        "stays": _table(
            "row flight at until note label label_at label_until away eta etd "
            "type asked ground place work outcome baseline why",
            stays,
        ),
        "shades": _table(
            "row rows at until text", ((*one[:2], at(one.start), at(one.end), one.text) for one in drawn.shades)
        ),
        "uses": _table(
            "runway flight event at gap following when",
            (
                (runway, flight, EVENT_WORDS[event], at(time), gap, at(following), short_time(time, zone))
                for runway, time, flight, event, gap, following in drawn.uses
            ),
        ),
        "closures": _table(
            "first last at until text total when",
            (
                (*one[:2], at(one.start), at(one.end), *one[4:], period_text(one.start, one.end, zone))
                for one in drawn.closures
            ),
        ),
        "loads": _loads(drawn, axis),
        "captions": _captions(scenario, drawn),
        "legend": _table("number left label shape colour opacity", ((n, lefts[n], *key) for n, key in enumerate(keys))),
        "now": _table("at", [] if plan.now is None else [(at(plan.now),)]),
    }
    extents = {
        "by": by,
        "span": drawn.span,
        "shift": at(0),
        "usual": drawn.usual_stay,
        "opening": opening(plan, all_moves(scenario, plan), drawn.span).time,
        "rows": len(drawn.rows),
        "runways": site.runways.count,
        "keys": len(keys),
        "keysInLine": lefts[-1],
        "starts": [stay.eta for stay in drawn.stays if own_rows],
        "ends": [stay.end for stay in drawn.stays if own_rows],
        "padding": [PADDING[side] for side in ("left", "top", "right")],
    }
    return Chart(drawn, axis, tables, extents)


def picked_tables(drawn: Timeline, axis: TimeAxis, picked: str | None) -> dict[str, pa.Table]:
    """Apart from the rest, so that a pick leaves the large tables as they are."""
    stays = ((stay.row, axis.at(stay.start), axis.at(stay.end)) for stay in drawn.stays if stay.flight == picked)
    uses = ((use.runway, EVENT_WORDS[use.event], axis.at(use.time)) for use in drawn.uses if use.flight == picked)
    return {"picked": _table("row at until", stays), "picked_uses": _table("runway event at", uses)}


def _table(header: str, rows: Iterable[Sequence[object]]) -> pa.Table:
    names = header.split()
    columns = list(zip(*rows, strict=True)) or [pa.array([], pa.float64())] * len(names)
    return pa.table(columns, names=names)


def _tip(scenario: Scenario, flight: Flight, visit: Visit, before: Visit | None, why: str) -> tuple[str, ...]:
    site, zone = scenario.site, scenario.site.timezone

    def ground(one: Visit) -> str:
        return "turned away" if one.status == "rejected" else period_text(one.landing, one.takeoff, zone)

    comes, work = visit.status != "rejected", work_period(flight, visit)
    return (
        flight.aircraft.code,
        period_text(flight.eta, flight.etd, zone),
        ground(visit),
        f"{place_title(site, visit.place)}, {period_text(visit.roll_in, visit.roll_out, zone)}" if comes else "",
        period_text(*work, zone) if work else "",
        outcome(flight, visit) if comes else "",
        ground(before) if before else "",
        why,
    )


def _loads(drawn: Timeline, axis: TimeAxis) -> pa.Table:
    most = max(1, *(max(load.parked, load.waiting) for load in drawn.loads))
    rows = (
        (axis.at(before.start), axis.at(load.start), axis.at(load.end), load.parked, load.waiting, most)
        for before, load in pairwise([drawn.loads[0], *drawn.loads])
    )
    return _table("before at until parked waiting most", rows)


def _captions(scenario: Scenario, drawn: Timeline) -> pa.Table:
    """Each stands `lanes` runway lanes and `pixels` below the axis."""
    site = scenario.site
    parked, waiting = (max(getattr(load, count) for load in drawn.loads) for count in ("parked", "waiting"))
    rows = [(f"Runway {runway + 1}", runway + 0.5, 0) for runway in range(site.runways.count)]
    rows.append((f"Parked, peak {parked}", site.runways.count, 8 if waiting else 14))
    if waiting:
        rows.append((f"Apron, peak {waiting}", site.runways.count, 20))
    return _table("label lanes pixels", [*rows, (site.timezone.split("/")[-1].replace("_", " "), 0, -9)])
