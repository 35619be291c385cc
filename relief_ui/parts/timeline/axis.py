"""A time axis in the site's zone. Vega knows only UTC and the browser's zone, so times are shifted and read as UTC."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import altair as alt

from relief_core.exports.pictures import clock_offsets
from relief_core.model import Minute

_MS = 60_000
_TICKS = "max(2, width / 95)"

# Read from the chart's own background, so that it follows a switch of theme at once.
INK = alt.ExprRef("luminance(background) < 0.3 ? '#F1F3F5' : '#1F2933'")


@dataclass(frozen=True)
class TimeAxis:
    """Distances along it are real elapsed time; only the labels jump at a clock change."""

    start: Minute
    end: Minute
    timezone: str

    def at(self, minute: Minute | None) -> float:
        """The place of a time on the axis; NaN, which is not drawn, for None."""
        return float("nan") if minute is None else float((minute + self._offsets[0][1]) * _MS)

    @property
    def domain(self) -> list[float]:
        return [self.at(self.start), self.at(self.end)]

    @property
    def labels(self) -> str:
        """A Vega expression: the local time, under the date at the first tick and once a day."""
        local = "time(datum.value)" + "".join(
            f" + (time(datum.value) >= {self.at(minute):.0f} ? {(after - before) * _MS} : 0)"
            for (_, before), (minute, after) in pairwise(self._offsets)
        )
        dated = "datum.index == 0 || utcFormat(datum.value, '%H%M') == '0000'"
        time, date = f"utcFormat({local}, '%H:%M')", f"utcFormat({local}, '%a %-d %b')"
        # From 17 hours a tick, Vega puts every tick on a midnight.
        daily = f"span(domain('x')) / {_TICKS} > {17 * 60 * _MS} && {time} == '00:00'"
        return f"{daily} ? [{date}, ''] : [{dated} ? {date} : '', {time}]"

    @cached_property
    def _offsets(self) -> list[tuple[Minute, int]]:
        return clock_offsets(self.start, self.end, self.timezone)


def time_ticks(labels: str) -> alt.Axis:
    """Ticks and grid for a `utc` scale, with `TimeAxis.labels`."""
    return alt.Axis(
        title=None,
        labelExpr=labels,
        labelFontSize=11,
        labelPadding=4,
        labelFlush=False,
        labelOverlap=False,
        tickCount=alt.ExprRef(_TICKS),
        grid=True,
        gridColor="#808080",
        gridOpacity=0.18,
    )
