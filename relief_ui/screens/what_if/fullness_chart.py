"""How full each part of the airport is: a row of hourly bars for each."""

import altair as alt
import pandas as pd

from relief_core.analysis import FULL, Limits
from relief_core.model import short_time
from relief_ui.parts.timeline import INK, TimeAxis, time_ticks
from relief_ui.shell.theme import COLOURS

_LOWEST_ROW, _TALLEST_ROW, _HEIGHT = 48, 90, 280
# The share of a row that a full bar takes. Its name stands above it, where a phone has room for it too.
_BAR = 0.58
_TOOLTIP = {"name": "What", "time": "From", "share": "In use"}
_STATES = {"In use": COLOURS.cargo, f"Full ({FULL:.0%} or more)": COLOURS.late, "Closed": "#78818C55"}


def fullness_chart(found: Limits, timezone: str) -> alt.LayerChart:
    axis, (in_use, full, closed) = TimeAxis(found.hours[0], found.hours[-1] + found.step, timezone), _STATES
    hours = [(axis.at(hour), axis.at(hour + found.step), short_time(hour, timezone)) for hour in found.hours]
    bars, rows = [], []
    for floor, load in enumerate(found.loads, 1):
        size = f" ({load.size})" if load.size else ""
        rows.append((f"{load.name}{size}: {load.mean:.0%} in use", floor, floor - _BAR))
        for hour, share in zip(hours, load.hourly, strict=True):
            state = closed if share is None else full if share >= FULL else in_use
            top, words = (floor - _BAR, closed) if share is None else (floor - _BAR * share, f"{share:.0%}")
            bars.append((*hour, load.name, floor, top, state, words))
    y_scale = alt.Scale(domain=[len(rows), 0], nice=False)
    columns = ["start", "end", "time", "name", "floor", "top", "state", "share"]
    x_scale = alt.Scale(type="utc", domain=axis.domain)
    drawn = (
        alt.Chart(pd.DataFrame(bars, columns=columns))
        .mark_rect(x2Offset=alt.ExprRef(f"width > {5 * len(hours)} ? -1 : 0.3"), aria=False)
        .encode(
            x=alt.X("start:T", scale=x_scale, axis=time_ticks(axis.labels)),
            x2="end",
            y=alt.Y("top:Q", scale=y_scale, axis=None),
            y2="floor",
            color=alt.Color("state:N")
            .scale(domain=list(_STATES), range=list(_STATES.values()))
            .legend(title=None, orient="bottom", offset=4),
            tooltip=[alt.Tooltip(f"{field}:N", title=title) for field, title in _TOOLTIP.items()],
        )
    )
    names = alt.Chart(pd.DataFrame(rows, columns=["title", "floor", "top"]))
    floors = names.mark_rule(color=COLOURS.muted, opacity=0.6, aria=False).encode(y="floor:Q")
    titles = names.mark_text(
        align="left", baseline="bottom", dy=-2, fontSize=13, color=INK, limit=alt.ExprRef("width")
    ).encode(x=alt.value(0), y="top:Q", text="title:N")
    row = min(_TALLEST_ROW, max(_LOWEST_ROW, _HEIGHT // len(rows)))
    return alt.LayerChart(layer=[drawn, floors, titles], height=row * len(rows) + 80)
