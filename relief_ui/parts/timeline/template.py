"""The timeline's marks, without any data. The spec is the same for every plan, so an edit only replaces tables.

All panels are layers of one view, placed in pixels. scripts/timeline.js says what is in view, through `sight`.
"""

from functools import lru_cache
from typing import Any

import altair as alt
from altair import ExprRef as Expr

from relief_core.exports.pictures import BARS, COLOURS
from relief_ui.parts.timeline.axis import INK, time_ticks
from relief_ui.parts.timeline.legend import CROSS

PADDING = {"left": 88, "top": 32, "right": 6, "bottom": 0}

_SIGHT = ("since", "till", "scrolled", "pitch", "lane", "head", "foot", "columns")
_PAPER = Expr("background")
_IN_TIME = "time(datum.until) >= since && time(datum.at) <= till"
_TOP = "head + datum.row * pitch - scrolled"
_IN_ROWS = f"{_TOP} > head - pitch && {_TOP} < height - foot"
_MIDDLE = f"{_TOP} + pitch / 2"
_DETAILS = {"place": "Place", "work": "Cargo work", "outcome": "Outcome", "baseline": "Baseline", "why": "Why"}
_FLIGHT_TIP = Expr(
    "merge({title: datum.flight + ' · ' + datum.type, 'ETA – ETD': datum.asked, 'On the ground': datum.ground}, "
    + ", ".join(f"datum.{column} ? {{'{title}': datum.{column}}} : {{}}" for column, title in _DETAILS.items())
    + ")"
)
_USE_TIP = Expr(
    "{title: datum.flight + ' ' + datum.event, At: datum.when + ', runway ' + datum.runway,"
    " 'Separation after': datum.gap + ' min'}"
)


@lru_cache(maxsize=8)
def template(labels: str) -> dict[str, Any]:
    """The Vega-Lite spec, which must not be changed in place. `labels` is `TimeAxis.labels`."""
    layers = [*_rows(), *_bars(), *_stays(), *_head(labels), *_runways(), *_legend()]
    spec = alt.LayerChart(layer=layers).to_dict(validate=False, context={"pre_transform": False})
    sight = [
        {"name": "sight", "value": "0,1,0,20,20,50,20,8", "bind": {"input": "text"}},
        *({"name": name, "expr": f"toNumber(split(sight, ',')[{at}])"} for at, name in enumerate(_SIGHT)),
        {"name": "bar", "expr": "min(24, pitch * 0.68)"},
    ]
    return {
        **spec,
        "params": sight,
        "autosize": {"type": "none", "contains": "padding"},
        "padding": PADDING,
        "config": {"view": {"stroke": None}},
        "usermeta": {"embedOptions": {"renderer": "svg"}},
    }


def _mark(table: str, kind: str, x: str = "", x2: str = "", *, when: str = "", **style: Any) -> alt.Chart:
    """Marks with an `x` lie on the time axis. Only rows for which `when` holds are drawn."""
    channels: dict[str, Any] = {"x": alt.X(x, type="temporal")} if x else {}
    if x2:
        channels["x2"] = alt.X2(x2)
    mark = alt.MarkDef(kind, **{"clip": bool(x), "aria": False, **style})  # type: ignore[arg-type]
    chart = alt.Chart(alt.NamedData(table), mark=mark, encoding=alt.FacetedEncoding(**channels))
    return chart.transform_filter(when) if when else chart


def _text(table: str, text: str, x: str, y: str, **style: Any) -> alt.Chart:
    """At pixels."""
    chart = _mark(table, "text", **{"y": Expr(y), "color": INK, "fontSize": 11, "align": "left", **style})
    return chart.encode(text=alt.value(Expr(text)), x=alt.value(Expr(x)))


def _band(table: str, top: str, bottom: str, **style: Any) -> alt.Chart:
    """A rectangle across the names and the plot."""
    chart = _mark(table, "rect", y=Expr(top), y2=Expr(bottom), **style)
    return chart.encode(x=alt.value(-PADDING["left"]), x2=alt.value(Expr(f"width + {PADDING['right']}")))


def _period(table: str, top: str, bottom: str, **style: Any) -> alt.Chart:
    return _mark(table, "rect", "at", "until", y=Expr(top), y2=Expr(bottom), **style)


def _x(column: str) -> str:
    return f"((time(datum.{column}) - since) * width / (till - since))"


def _room(start: str, end: str) -> str:
    """The pixels in view between two times."""
    return f"(min(width, {_x(end)}) - max(0, {_x(start)}))"


def _rows() -> list[alt.Chart]:
    stripe = Expr("datum.band % 2 ? 0.09 : 0")
    shaded = f"{_IN_TIME} && {_TOP} < height && {_TOP} + datum.rows * pitch > head"
    return [
        _band("rows", _TOP, f"{_TOP} + pitch", when=_IN_ROWS, color=COLOURS.muted, opacity=stripe),
        _band("picked", _TOP, f"{_TOP} + pitch", when=_IN_ROWS, color=COLOURS.picked, opacity=0.2),
        _period("closures", "head", "height", when="datum.total", color=COLOURS.late, opacity=0.08),
        _period("shades", _TOP, f"{_TOP} + datum.rows * pitch", when=shaded, color=COLOURS.muted, opacity=0.3),
        _text("shades", "datum.text", f"max(0, {_x('at')}) + 4", _MIDDLE, fontStyle="italic", clip=True,
              when=f"{shaded} && {_room('at', 'until')} > 44"),
        _period("picked", _TOP, f"{_TOP} + pitch", when=_IN_ROWS, color=COLOURS.picked, stroke=INK, strokeWidth=1),
        _text("rows", "datum.label", "-6", _MIDDLE, when=_IN_ROWS, align="right", limit=PADDING["left"] - 8,
              fontSize=12, aria=True, description=Expr("datum.label"), tooltip=Expr("datum.label")),
    ]  # fmt: skip


def _bars() -> list[alt.Chart]:
    """A bar is a thick line, which may be dashed, or a hollow rectangle."""

    def look(name: str, otherwise: object = None) -> str:
        values = [getattr(one, name) or otherwise for one in BARS.values()]
        return f"{[list(value) if isinstance(value, tuple) else value for value in values]}[datum.kind]"

    shown, hollow = f"{_IN_ROWS} && {_IN_TIME}", f"{[int(one.hollow) for one in BARS.values()]}[datum.kind]"
    colour = Expr(look("colour"))
    return [
        _mark("bars", "rule", "at", "until", when=f"{shown} && !{hollow}", color=colour, opacity=Expr(look("opacity")),
              y=Expr(f"{_MIDDLE} + bar * {look('drop', 0)}"), strokeWidth=Expr(f"bar * {look('height')}"),
              strokeDash=Expr(look("dash", (1, 0)))),
        _period("bars", f"{_MIDDLE} - bar / 2 + 0.75", f"{_MIDDLE} + bar / 2 - 0.75", when=f"{shown} && {hollow}",
                fill=_PAPER, stroke=colour, strokeWidth=1.5),
    ]  # fmt: skip


def _stays() -> list[alt.Chart]:
    shown, own_row = f"{_IN_ROWS} && {_IN_TIME}", f"{_IN_ROWS} && isValid(datum.eta)"
    room, end = _room("label_at", "label_until"), f"max({_x('until')}, isValid(datum.etd) ? {_x('etd')} : 0)"
    fits = f"{room} > 5.2 * length(datum.label) + (isValid(datum.eta) ? 7 : 3)"
    # In a flight's own row, a place that does not fit on the bar joins the note.
    space = f"max({_x('at')}, width - {end}) > 8 + 5.2 * (length(datum.label) + length(datum.note) + 2)"
    beside = f"datum.label && isValid(datum.eta) && !datum.away && !({fits}) && {space}"
    note = f"({beside} ? datum.label + (datum.note ? ', ' : '') : '') + datum.note"
    # A note that would run off the right edge goes before the bar, if there is room.
    before = f"({end} + 8 + 5.2 * length(datum.words) > width && {_x('at')} > width - {end})"
    return [
        _mark("stays", "rule", "until", when=f"{shown} && !isValid(datum.eta)", color=_PAPER, strokeWidth=1.5,
              y=Expr(f"{_MIDDLE} - bar / 2"), y2=Expr(f"{_MIDDLE} + bar / 2")),
        _mark("stays", "rule", "etd", when=own_row, color=INK, strokeWidth=1.5,
              y=Expr(f"{_MIDDLE} - bar * 0.65"), y2=Expr(f"{_MIDDLE} + bar * 0.65")),
        _mark("stays", "point", "eta", when=own_row, y=Expr(_MIDDLE), opacity=1, size=Expr("datum.away ? 90 : 45"),
              shape=Expr(f"datum.away ? '{CROSS}' : 'circle'"), stroke=INK, strokeWidth=Expr("datum.away ? 0 : 1.3"),
              fill=Expr(f"datum.away ? '{COLOURS.late}' : background")),
        _text("stays", "datum.label", f"max(0, {_x('label_at')}) + (isValid(datum.eta) ? 6 : 3)", _MIDDLE,
              color=COLOURS.paper, fontSize=10, fontWeight=600,
              when=f"{shown} && {fits}"),
        _text("stays", "datum.words", f"{before} ? {_x('at')} - 9 : {end} + 8", _MIDDLE, when=shown,
              align=Expr(f"{before} ? 'right' : 'left'"), fontWeight=Expr("datum.away ? 700 : 400"), clip=True)
        .transform_calculate(words=note).transform_filter("datum.words"),
        _mark("stays", "rect", when=shown, y=Expr(_TOP), y2=Expr(f"{_TOP} + pitch"), opacity=0, cursor="pointer",
              tooltip=_FLIGHT_TIP).encode(
            x=alt.value(Expr(f"isValid(datum.eta) ? -{PADDING['left']} : max(0, {_x('at')})")),
            x2=alt.value(Expr(f"isValid(datum.eta) ? width : {_x('until')}")),
        ),
    ]  # fmt: skip


def _head(labels: str) -> list[alt.Chart]:
    """What the rows scroll under: the axis, the count of aircraft, and the captions."""
    scale = alt.Scale(type="utc", domain=Expr("[since, till]"), nice=False, padding=0)
    # The chart's edge would cut a last label in half.
    axis = time_ticks(f"{_x('value')} > width - 9 ? '' : ({labels})")
    axis.orient, axis.labelBaseline, axis.labelPadding = "top", "top", 28
    now = _mark("now", "rule", "at", y=0, y2=Expr("height"), color=INK, strokeDash=[5, 3])

    def load(count: str, **style: Any) -> alt.Chart:
        """One path, since hundreds of rectangles are slow to redraw. It needs the step after the last in view."""
        shown = "time(datum.until) >= since && datum.before <= till"
        top = alt.value(Expr(f"head - 4 - 22 * datum.{count} / datum.most"))
        steps = _mark("loads", "area", "at", when=shown, interpolate="step-after", orient="vertical", **style)
        return steps.encode(y=top, y2=alt.value(Expr("head - 4")))

    return [
        _band("legend", "0", "head", when="!datum.number", color=_PAPER),
        load("parked", color=COLOURS.sky, opacity=0.6),
        load("waiting", color=COLOURS.waiting, stroke=INK, strokeWidth=0.4),
        _band("legend", "head - 1", "head", when="!datum.number", color=COLOURS.muted, opacity=0.5),
        _text("captions", "datum.label", "datum.pixels < 0 ? -24 : -6", "datum.lanes * lane + datum.pixels",
              align="right", limit=PADDING["left"] - 8, opacity=0.8),
        now.encode(x=alt.X("at:T", scale=scale, axis=axis)),
        _text("now", "'now'", f"{_x('at')} + 4", "head - 12", fontWeight="bold", clip=True),
    ]  # fmt: skip


def _runways() -> list[alt.Chart]:
    """Landings lie in the upper half of their lane and take-offs in the lower, so that neither hides the other."""
    landing, shown = "datum.event == 'landing'", "time(datum.at) >= since && time(datum.at) <= till"
    y = f"(datum.runway - ({landing} ? 0.72 : 0.28)) * lane"
    touch: dict[str, Any] = {"tooltip": _USE_TIP, "cursor": "pointer"}
    gap = "datum.gap * 60000 * width / (till - since)"
    lanes = "(datum.first - 1) * lane", "datum.last * lane"
    return [
        _period("closures", *lanes, color=COLOURS.late, opacity=Expr("datum.total ? 0.28 : 0.14"),
                tooltip=Expr("{title: datum.text, When: datum.when}")),
        _mark("uses", "rect", when=f"{shown} && {gap} > 3", y=Expr("(datum.runway - 1) * lane + 1"),
              y2=Expr("datum.runway * lane - 1"), color=COLOURS.muted, opacity=0.28, **touch).encode(
            x=alt.value(Expr(_x("at"))), x2=alt.value(Expr(f"{_x('at')} + {gap}"))
        ),
        _mark("picked_uses", "point", "at", y=Expr(y), size=260, fill=COLOURS.picked, stroke=INK, strokeWidth=1,
              opacity=0.9),
        _mark("uses", "point", "at", when=shown, y=Expr(y), filled=True, opacity=1, **touch,
              size=Expr("clamp(width * 6e7 / (till - since), 22, 70)"),
              shape=Expr(f"{landing} ? 'triangle-down' : 'triangle-up'"),
              color=Expr(f"{landing} ? ({INK.expr}) : '{COLOURS.free}'")),
        _text("uses", "datum.flight", f"{_x('at')} + 7", y, fontSize=10, limit=46, **touch,
              when=f"{shown} && {_room('at', 'following')} > 56"),
        _text("closures", "replace(datum.text, /^(All runways|Runway)( [0-9]+)? /, '')", f"max(0, {_x('at')}) + 4",
              "datum.last * lane + 7", fontSize=10, fontStyle="italic", when=f"{_room('at', 'until')} > 42",
              limit=Expr(f"{_room('at', 'until')} - 4")),
    ]  # fmt: skip


def _legend() -> list[alt.Chart]:
    left = PADDING["left"]
    # With no columns, all keys lie in one line.
    x = f"{14 - left} + (columns ? datum.number % columns * (width + {left}) / columns : datum.left)"
    y = "height - foot + 12 + (columns ? 16 * floor(datum.number / columns) : 0)"
    key = _mark("legend", "point", y=Expr(y), shape=Expr("datum.shape"), size=90, filled=True)
    colour, opacity = alt.value(Expr(f"datum.colour || ({INK.expr})")), alt.value(Expr("datum.opacity"))
    return [
        _band("legend", "height - foot", "height + 1", when="!datum.number", color=_PAPER),
        key.encode(x=alt.value(Expr(x)), color=colour, opacity=opacity),
        _text("legend", "datum.label", x, y, dx=11),
    ]
