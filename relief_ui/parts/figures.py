"""Small charts for the analysis and methods pages. Rows are a DataFrame, mappings or dataclasses."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import altair as alt
import pandas as pd

from relief_core.model import EVENT_WORDS, Minute, short_time
from relief_ui.parts.timeline.axis import INK, TimeAxis, time_ticks
from relief_ui.shell.theme import COLOURS

Rows: TypeAlias = pd.DataFrame | Iterable[Any]

_ROW = 22
_MOST_GRID_TICKS = 300  # any more merge into a band


def stress_chart(rows: Rows, most: int = 15) -> alt.LayerChart:
    """The flights most likely to leave late. Columns: flight, chance_late (0 to 1)."""
    scale = alt.Scale(domain=[0, 1])
    return _ranking(rows, "chance_late", "Chance of leaving late", ".0%", COLOURS.late, scale, most)


def spread_chart(rows: Rows, most: int = 15) -> alt.LayerChart:
    """The flights whose delay spreads furthest. Columns: flight, minutes."""
    title = "Minutes of delay passed on to other flights"
    return _ranking(rows, "minutes", title, ",.0f", COLOURS.waiting, alt.Scale(zero=True), most)


def upgrades_chart(rows: Rows) -> alt.LayerChart:
    """Costs as bars, each with its delay and turned-away flights, against a line for today.

    Columns: lever, label, step (0 is today, which is drawn once), cost, hours_late, turned_away.
    """
    table = _table(rows, "lever", "label", "step", "cost", "hours_late", "turned_away")
    today = table[table.step == 0].head(1).assign(lever="Today", option="Today")
    steps = [group.sort_values("step") for _, group in table[table.step > 0].groupby("lever", sort=False)]
    table = pd.concat([today, *(group.assign(option=group.label) for group in steps)])
    table["result"] = [f"{row.hours_late:,.1f} h late, {row.turned_away} turned away" for row in table.itertuples()]
    colours = [COLOURS.muted] * len(today) + [COLOURS.cargo, COLOURS.free, COLOURS.waiting, COLOURS.held, COLOURS.sky]
    scale = alt.Scale(domain=[0, 1.25 * max(1, table.cost.max())], nice=False)
    base = alt.Chart(table).encode(
        x=alt.X("cost:Q", title="Cost: delay and turned-away flights, weighed by priority", scale=scale).axis(
            tickCount=6
        ),
        y=alt.Y("option:N", sort=None, title=None, axis=alt.Axis(labelLimit=280)),
        tooltip=[alt.Tooltip("option:N", title="Change"), alt.Tooltip("result:N", title="Result")],
    )
    bars = base.mark_bar().encode(color=alt.Color("lever:N", sort=None, scale=alt.Scale(range=colours), legend=None))
    line = alt.Chart(today).mark_rule(color=COLOURS.muted, strokeDash=[4, 3], opacity=0.6).encode(x="cost:Q")
    labels = base.mark_text(align="left", dx=5, color=INK).encode(text="result:N")
    return alt.LayerChart(layer=[bars, line, labels], height=alt.Step(_ROW + 4))


def time_points_chart(
    kept_points: Mapping[str, Mapping[str, Sequence[Minute]]],
    horizon: tuple[Minute, Minute],
    grid_minutes: int,
    timezone: str,
) -> alt.LayerChart:
    """Each flight's kept roll-in and roll-out times, over the faint ticks of the grid that they replace."""
    first, last = horizon
    margin = max(1, (last - first) // 60)
    axis = TimeAxis(first - margin, last + margin, timezone)
    kept = [
        (flight, f"Kept for {EVENT_WORDS[event]}", axis.at(minute), short_time(minute, timezone))
        for flight, events in kept_points.items()
        for event, minutes in events.items()
        for minute in minutes
    ]
    x = alt.X("at:T", scale=alt.Scale(type="utc", domain=axis.domain), axis=time_ticks(axis.labels))
    pruned = f"Pruned: a point every {grid_minutes} min"
    kinds = ["Kept for roll-in", "Kept for roll-out", pruned]
    legend = alt.Legend(title=None, orient="top", labelLimit=260)
    points = (
        alt.Chart(pd.DataFrame(kept, columns=["flight", "kind", "at", "time"]))
        .mark_point(filled=True, size=70, opacity=1, yOffset=alt.ExprRef(f"datum.kind == '{kinds[0]}' ? -5 : 5"))
        .encode(
            x=x,
            y=alt.Y("flight:N", sort=None, title=None),
            color=alt.Color("kind:N", legend=legend).scale(
                domain=kinds, range=[COLOURS.cargo, COLOURS.late, "#B4BAC1"]
            ),
            shape=alt.Shape("kind:N", legend=legend).scale(
                domain=kinds, range=["triangle-down", "triangle-up", "square"]
            ),
            tooltip=["flight:N", "kind:N", "time:N"],
        )
    )
    grid = range(first, last + 1, grid_minutes)
    if len(grid) <= _MOST_GRID_TICKS:
        ticks = alt.Chart(pd.DataFrame({"at": map(axis.at, grid)})).mark_rule(color=COLOURS.muted, opacity=0.35)
    else:
        band = pd.DataFrame({"at": [axis.at(first)], "until": [axis.at(last)]})
        ticks = alt.Chart(band).mark_rect(color=COLOURS.muted, opacity=0.2).encode(x2="until")
    return alt.LayerChart(layer=[ticks.encode(x=x), points], height=alt.Step(_ROW + 8))


def _table(rows: Rows, *columns: str) -> pd.DataFrame:
    return pd.DataFrame(rows if isinstance(rows, pd.DataFrame) else list(rows)).reindex(columns=list(columns))


def _ranking(
    rows: Rows, column: str, title: str, number_format: str, colour: str, scale: alt.Scale, most: int
) -> alt.LayerChart:
    table = _table(rows, "flight", column).sort_values(column, ascending=False, kind="stable")
    if len(table) > most:
        title += f" (the highest {most} of {len(table)})"
    base = alt.Chart(table.head(most)).encode(
        x=alt.X(
            f"{column}:Q", title=title, scale=scale, axis=alt.Axis(format=number_format, tickCount=5, orient="top")
        ),
        y=alt.Y("flight:N", sort=None, title=None),
    )
    labels = base.mark_text(align="left", dx=4, color=INK).encode(text=alt.Text(f"{column}:Q", format=number_format))
    return alt.LayerChart(layer=[base.mark_bar(color=colour), labels], height=alt.Step(_ROW))
