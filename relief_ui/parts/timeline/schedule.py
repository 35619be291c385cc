"""The runway Gantt, the flight timeline and the occupancy curve, as one Vega-Lite spec."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from relief_core import Plan, Scenario
from relief_ui.parts.timeline.axis import TimeAxis
from relief_ui.parts.timeline.layout import AXIS_HEIGHT, Layout
from relief_ui.parts.timeline.legend import legend_rows
from relief_ui.parts.timeline.periods import Period
from relief_ui.parts.timeline.tables import PHASES, Row, closure_rows, flight_rows, movement_rows, occupancy_rows
from relief_ui.parts.timeline.template import ZOOM, template
from relief_ui.shell.theme import COLOURS


def schedule_spec(
    scenario: Scenario,
    plan: Plan,
    period: Period,
    *,
    reasons: Mapping[str, str],
    baseline: Plan | None = None,
    picked: str | None = None,
    height: int = 390,
    turn: int = 0,
) -> dict[str, Any]:
    """The spec, with its tables under `datasets`.

    `turn` comes back with a click. Changing it makes a second click on the same flight a new selection.
    """
    axis = TimeAxis(period.start, period.end, scenario.site.timezone)
    flights = list(flight_rows(scenario, plan, period, axis, reasons, baseline))
    layout = Layout(height, scenario.site.runways.count)
    legend = list(legend_rows(_in_view(flights, closed=any(closure_rows(scenario, axis, layout)))))
    layout = replace(layout, legend_lines=legend[-1]["line"] + 1)
    movements = list(movement_rows(scenario, plan, axis, layout))
    occupancy = list(occupancy_rows(plan, axis))
    for order, row in enumerate([*flights, *movements]):
        row.update(order=order, picked=row["flight"] == picked, turn=turn)
    _place_curves(occupancy, layout)
    tables = {
        "flights": flights,
        "movements": movements,
        "occupancy": occupancy,
        "closures": list(closure_rows(scenario, axis, layout)),
        "now": [{"at": axis.at(plan.now)}] if plan.now is not None else [],
        "panels": _panels(layout),
        "legend": legend,
        "captions": list(_captions(scenario, occupancy, layout)),
    }
    marks = template(axis.labels)
    return {
        **marks,
        "params": [*_settings(axis, layout, len(flights)), *marks["params"]],
        "datasets": {name: pd.DataFrame(rows) for name, rows in tables.items()},
        "height": layout.bottom,
        "autosize": {"type": "fit-x", "contains": "padding"},
        "padding": {"left": 0, "top": 0, "right": 4, "bottom": 0},
        "config": {"view": {"stroke": None}, "axisX": {"minExtent": AXIS_HEIGHT, "maxExtent": AXIS_HEIGHT}},
    }


def _settings(axis: TimeAxis, layout: Layout, flights: int) -> list[dict[str, Any]]:
    values = {
        "period": axis.domain,
        "crowded": flights > layout.most_rows,
        "movement_count": 2 * flights,
        **{name: getattr(layout, name) for name in ("lanes_top", "lane", "rows_top", "rows_height", "curve_top")},
    }
    # The tables end with the period, so the zoom must not reach past it.
    shown = f"{ZOOM}.at ? clampRange([time({ZOOM}.at[0]), time({ZOOM}.at[1])], period[0], period[1]) : period"
    return [*({"name": name, "value": value} for name, value in values.items()), {"name": "shown", "expr": shown}]


def _in_view(flights: list[Row], closed: bool) -> set[str]:
    phases = {name.split("_")[0] for name, (a, b) in PHASES.items() if any(row[a] < row[b] for row in flights)}
    return {"landing", "take-off", "eta", "etd", *phases, *(["closed"] if closed else [])}


def _place_curves(occupancy: list[Row], layout: Layout) -> None:
    most = max(1, *(max(row["hangar"], row["apron"]) for row in occupancy))
    unit = (layout.bottom - layout.curve_top - 3) / most
    for row in occupancy:
        row.update(hangar_y=layout.bottom - row["hangar"] * unit, apron_y=layout.bottom - row["apron"] * unit)


def _panels(layout: Layout) -> list[Row]:
    middles = map(layout.lane_middle, range(1, layout.runways + 1))
    lanes = [{"y": middle - layout.lane / 2 + 1, "y2": middle + layout.lane / 2 - 1} for middle in middles]
    return [*lanes, {"y": layout.curve_top, "y2": layout.bottom}]


def _captions(scenario: Scenario, occupancy: list[Row], layout: Layout) -> Iterator[Row]:
    def caption(label: str, y: float, colour: str = "") -> Row:
        return {"label": label, "x": -6, "y": y, "colour": colour}

    hangar, apron = (max(row[place] for row in occupancy) for place in ("hangar", "apron"))
    capacity, middle = scenario.site.apron_capacity, (layout.curve_top + layout.bottom) / 2
    for runway in range(1, layout.runways + 1):
        yield caption(f"Runway {runway}", layout.lane_middle(runway))
    yield caption(f"Hangar, peak {hangar}", middle - 7)
    yield caption(f"Apron, peak {apron}" + ("" if capacity is None else f"/{capacity}"), middle + 7, COLOURS.waiting)
    yield {
        **caption(scenario.site.timezone.split("/")[-1].replace("_", " "), layout.bottom + 11, COLOURS.muted),
        "x": -24,
    }
