"""The schedule's marks, without any data: Altair is slow to build a chart, so this is done once.

All panels are layers of one view, placed in pixels. They then share one scale, one zoom and one selection, and the
view fits its container, which Streamlit cannot do for concatenated layers.
"""

from functools import lru_cache
from typing import Any

import altair as alt
from altair import ExprRef as Expr

from relief_ui.parts.timeline.axis import INK, time_ticks
from relief_ui.parts.timeline.layout import LEAST_ROW
from relief_ui.parts.timeline.legend import CROSS
from relief_ui.parts.timeline.tables import PHASES
from relief_ui.shell.theme import COLOURS

PICK, ZOOM = "pick", "zoom"

_NAME_WIDTH = 84
_FLIGHT_TIP = Expr(
    "merge({title: datum.title, 'ETA – ETD': datum.asked, 'On the ground': datum.ground},"
    " datum.hangar ? {'In the hangar': datum.hangar} : {}, datum.note && datum.hangar ? {Outcome: datum.note} : {},"
    " datum.baseline ? {Baseline: datum.baseline} : {}, datum.why ? {Why: datum.why} : {})"
)
_MOVEMENT_TIP = Expr(
    "{title: datum.flight + ' ' + datum.event, At: datum.when, 'Separation after': datum.gap + ' min'}"
)


@lru_cache(maxsize=8)
def template(labels: str) -> dict[str, Any]:
    """The Vega-Lite spec, which must not be changed in place. `labels` is `TimeAxis.labels`."""
    layers = [*_frame(labels), *_closures(), *_occupancy(), _flights(), *_runways(), *_captions()]
    return alt.LayerChart(layer=layers).to_dict(validate=False, context={"pre_transform": False})


def _mark(table: str | None, kind: str, x: str = "", x2: str = "", **style: Any) -> alt.Chart:
    """Marks with an `x` lie on the time axis. Each takes its height from its row's `y` unless told otherwise."""
    channels: dict[str, Any] = {"x": alt.X(x, type="temporal")} if x else {}
    if x2:
        channels["x2"] = alt.X2(x2)
    mark = alt.MarkDef(kind, **{"y": Expr("datum.y"), "clip": bool(x), "aria": False, **style})  # type: ignore[arg-type]
    data = alt.NamedData(table) if table else alt.Undefined
    return alt.Chart(data, mark=mark, encoding=alt.FacetedEncoding(**channels))


def _text(table: str | None, text: str, at: str = "", **style: Any) -> alt.Chart:
    chart = _mark(table, "text", at, **{"color": INK, "fontSize": 11, "align": "left", **style})
    return chart.encode(text=alt.value(Expr(text)))


def _band(table: str | None, top: str, bottom: str, **style: Any) -> alt.Chart:
    """A rectangle across the whole plot."""
    return _mark(table, "rect", y=Expr(top), y2=Expr(bottom), **style).encode(x=alt.value(0), x2=alt.value("width"))


def _frame(labels: str) -> list[alt.Chart]:
    """The panels' backgrounds, the time axis, and the line at now."""
    zoom = alt.selection_interval(
        ZOOM, encodings=["x"], bind="scales", zoom="wheel![event.ctrlKey || event.metaKey]", clear="dblclick"
    )
    pick = alt.selection_point(
        PICK,
        fields=["flight", "turn"],
        # A drag pans, and must not pick the flight on which it ends.
        on="[pointerdown, pointermove[abs(event.movementX) > 1]] > pointerup[event.button == 0]",
        toggle=False,
        clear=False,
    )
    scale = alt.Scale(type="utc", domain=Expr("period"), domainRaw=Expr("shown"), nice=False, padding=0)
    now = _mark("now", "rule", "at", y=Expr("lanes_top"), y2=Expr("height"), color=INK, strokeDash=[5, 3])
    return [
        _band("panels", "datum.y", "datum.y2", color=COLOURS.muted, opacity=0.09).add_params(pick),
        now.encode(x=alt.X("at:T", scale=scale, axis=time_ticks(labels))).add_params(zoom),
        _text("now", "'now'", "at", y=Expr("curve_top - 4"), dx=4, fontWeight="bold"),
    ]


def _closures() -> list[alt.Chart]:
    tip = Expr("{title: datum.title, When: datum.when}")
    return [
        _mark("closures", "rect", "at", "until", y2=Expr("datum.reach"), color=COLOURS.late, opacity=0.08),
        _mark("closures", "rect", "at", "until", y2=Expr("datum.y2"), color=COLOURS.late, opacity=0.25, tooltip=tip),
        _text("closures", f"{_pixels('at', 'until')} > 42 ? 'closed' : ''", "at", dx=4, dy=8, fontSize=10),
    ]


def _occupancy() -> list[alt.Chart]:
    def curve(kind: str, place: str, **style: Any) -> alt.Chart:
        chart = _mark("occupancy", kind, "at", interpolate="step-after", **style)
        return chart.encode(y=alt.Y(f"{place}_y:Q", scale=None, axis=None, stack=None))

    tip = Expr("{title: 'From ' + datum.when, 'In the hangar': datum.hangar, 'On the apron': datum.apron}")
    return [
        curve("area", "hangar", color=COLOURS.cargo, opacity=0.3).encode(y2=alt.value("height")),
        curve("line", "hangar", color=COLOURS.cargo, strokeWidth=1.5),
        curve("line", "apron", color=COLOURS.waiting, strokeWidth=2, strokeDash=[4, 2]),
        _mark("occupancy", "rect", "at", "until", y=Expr("curve_top"), y2=Expr("height"), opacity=0, tooltip=tip),
    ]


def _flights() -> alt.LayerChart:
    """When the rows are too thin for names, only flights in view keep one, so zooming in brings the names back."""
    top, bottom, named = "datum.y - datum.row / 2", "datum.y + datum.row / 2", f"datum.row >= {LEAST_ROW - 2}"
    dot = Expr("pow(clamp(datum.bar * 0.7, 1.5, 8), 2)")
    layers = [
        _band(None, top, bottom, color=COLOURS.muted, opacity=Expr(f"{named} && datum.rank % 2 ? 0.08 : 0")),
        _band(None, f"min({top}, datum.y - 2)", f"max({bottom}, datum.y + 2)", color=COLOURS.picked, opacity=0.35)
        .transform_filter("datum.picked"),
        _phase("ghost", "min(datum.row - 1, datum.bar + 9)", color=COLOURS.muted, opacity=0.4),
        _phase("holding", "min(2.5, datum.bar)", color=COLOURS.waiting, strokeDash=[4, 2]),
        _phase("away", "min(1.5, datum.bar)", color=COLOURS.late, strokeDash=[2, 3]),
        _phase("apron_in", "datum.bar / 2", color=COLOURS.waiting),
        _phase("apron_out", "datum.bar / 2", color=COLOURS.waiting),
        _phase("cargo", "datum.bar", color=COLOURS.cargo),
        _phase("held", "datum.bar", color=COLOURS.held, strokeDash=[5, 1]),
        _phase("late", "min(2.5, datum.bar / 2)", color=COLOURS.late, y=Expr("datum.y + datum.bar * 0.55 + 1")),
        _mark(None, "point", "eta", size=dot, fill=Expr("background"), stroke=INK, strokeWidth=1.3, opacity=1)
        .transform_filter("datum.status != 'rejected' && datum.row > 3"),
        _mark(None, "point", "eta", size=Expr("datum.row > 6 ? 80 : 25"), shape=CROSS, filled=True, color=COLOURS.late)
        .transform_filter("datum.status == 'rejected'"),
        _mark(None, "rule", "etd", y=Expr("datum.y - datum.bar * 0.7"), y2=Expr("datum.y + datum.bar * 0.7"), color=INK,
              strokeWidth=1.5),
        _text(None, "datum.note", "last", dx=8, fontSize=10, fontWeight=Expr("datum.status == 'served' ? 400 : 700"))
        .transform_filter(f"datum.note && ({named} || datum.picked)"),
        # A stay too short to read off the axis is given in words.
        _text(None, "datum.ground", "last", dx=8, fontSize=10)
        .transform_filter(f"!datum.note && {named} && {_pixels('first', 'last')} < 14"),
        _text(None, "datum.flight", align="right", limit=_NAME_WIDTH, fontWeight=Expr("datum.picked ? 800 : 400"),
              cursor="pointer", tooltip=_FLIGHT_TIP, aria=True)
        .encode(x=alt.value(-6))
        .transform_filter(f"{named} || datum.picked"),
        _band(None, top, bottom, opacity=0, cursor="pointer", tooltip=_FLIGHT_TIP),
    ]  # fmt: skip
    return (
        alt.LayerChart(data=alt.NamedData("flights"), layer=layers)
        .transform_filter("!crowded || (datum.last >= shown[0] && datum.first <= shown[1])")
        .transform_window(rank="row_number()", sort=[alt.SortField("order")])
        .transform_joinaggregate(rows="count()")
        .transform_calculate(row="rows_height / datum.rows")
        .transform_calculate(y="rows_top + (datum.rank - 0.5) * datum.row", bar="clamp(datum.row * 0.58, 1, 16)")
    )


def _phase(name: str, thickness: str, **style: Any) -> alt.Chart:
    start, end = PHASES[name]
    chart = _mark(None, "rule", start, end, strokeWidth=Expr(thickness), **style)
    return chart.transform_filter(f"isValid(datum.{start}) && isValid(datum.{end}) && datum.{end} > datum.{start}")


def _runways() -> list[alt.Chart]:
    """Landings lie in the upper half of their lane and take-offs in the lower, so that neither hides the other."""
    landing = "datum.event == 'landing'"
    y = Expr(f"datum.y + ({landing} ? -1 : 1) * lane / 5")
    touch: dict[str, Any] = {"tooltip": _MOVEMENT_TIP, "cursor": "pointer"}
    return [
        _mark("movements", "rule", "at", "clear", strokeWidth=Expr("lane - 3"), color=COLOURS.muted, opacity=0.35,
              **touch),
        _mark("movements", "point", "at", y=y, size=330, fill=COLOURS.picked, stroke=INK, strokeWidth=1, opacity=0.9)
        .transform_filter("datum.picked"),
        _mark("movements", "point", "at", y=y, filled=True, opacity=1, **touch,
              size=Expr("datum.picked ? 90 : clamp(width * 8 * span(period) / span(shown) / movement_count, 14, 70)"),
              shape=Expr(f"{landing} ? 'triangle-down' : 'triangle-up'"),
              color=Expr(f"datum.picked ? '{COLOURS.ink}' : {landing} ? ({INK.expr}) : '{COLOURS.free}'")),
        _text("movements", f"{_pixels('at', 'next')} > 56 ? datum.flight : ''", "at", y=y, fontSize=10, limit=46,
              dx=Expr("datum.picked ? 12 : 7"), **touch),
    ]  # fmt: skip


def _captions() -> list[alt.Chart]:
    x = alt.value(Expr("datum.x"))
    colour = Expr(f"datum.colour || ({INK.expr})")
    key = _mark("legend", "point", shape=Expr("datum.shape"), size=90, filled=True, opacity=Expr("datum.opacity"))
    return [
        key.encode(x=x, color=alt.value(colour)),
        _text("legend", "datum.label", dx=11).encode(x=x),
        _text("captions", "datum.label", align="right", limit=_NAME_WIDTH + 4, color=colour).encode(x=x),
    ]


def _pixels(start: str, end: str) -> str:
    return f"(time(datum.{end}) - time(datum.{start})) * width / span(shown)"
