"""The chart of the time points that pruning keeps."""

from collections.abc import Mapping, Sequence

import altair as alt
import pandas as pd

from relief_core.model import EVENT_WORDS, Minute, short_time
from relief_ui.parts.timeline.axis import TimeAxis, time_ticks
from relief_ui.shell.theme import COLOURS

_ROW = 22
_MOST_GRID_TICKS = 300  # any more merge into a band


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
        (flight, EVENT_WORDS[event].capitalize(), axis.at(minute), short_time(minute, timezone))
        for flight, events in kept_points.items()
        for event, minutes in events.items()
        for minute in minutes
    ]
    x = alt.X("at:T", scale=alt.Scale(type="utc", domain=axis.domain), axis=time_ticks(axis.labels))
    pruned = f"The {grid_minutes}-minute grid"
    kinds = ["Roll-in", "Roll-out", pruned]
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
