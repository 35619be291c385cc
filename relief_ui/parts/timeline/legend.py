"""The schedule's legend, which lists only what is in view."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from relief_ui.parts.timeline.layout import LEGEND_LINE
from relief_ui.parts.timeline.tables import Row
from relief_ui.shell.theme import COLOURS

_LEFT, _RIGHT = -60, 610  # pixels from the plot's left edge; it fits a tablet
_LETTER = 5.6


def _bar(half_height: float, *spans: tuple[float, float]) -> str:
    return "".join(f"M{a},{-half_height}H{b}V{half_height}H{a}Z" for a, b in spans or [(-1.6, 1.6)])


class Key(NamedTuple):
    """`shape` is a Vega symbol or an SVG path. Without a colour it is drawn in the text's."""

    label: str
    shape: str
    colour: str = ""
    opacity: float = 1


RING = "M-.7,0A.7,.7 0 1 0 .7,0A.7,.7 0 1 0 -.7,0ZM-.4,0A.4,.4 0 1 1 .4,0A.4,.4 0 1 1 -.4,0Z"
CROSS = "M-1,-.7L-.7,-1L0,-.3L.7,-1L1,-.7L.3,0L1,.7L.7,1L0,.3L-.7,1L-1,.7L-.3,0Z"

KEYS = {
    "landing": Key("Landing", "triangle-down"),
    "take-off": Key("Take-off", "triangle-up", COLOURS.free),
    "eta": Key("ETA", RING),
    "etd": Key("ETD", _bar(1.2, (-0.2, 0.2))),
    "holding": Key("Waits to land", _bar(0.25, (-1.6, -0.8), (-0.4, 0.4), (0.8, 1.6)), COLOURS.waiting),
    "apron": Key("On the apron", _bar(0.45), COLOURS.waiting),
    "cargo": Key("Cargo work", _bar(1), COLOURS.cargo),
    "held": Key("Held in", _bar(1, (-1.6, -0.7), (-0.45, 0.45), (0.7, 1.6)), COLOURS.held),
    "late": Key("Late", "M-1.6,.5H1.6V1H-1.6Z", COLOURS.late),
    "away": Key("Turned away", CROSS, COLOURS.late),
    "ghost": Key("Baseline", _bar(1.2), COLOURS.muted, 0.4),
    "closed": Key("Runway closed", _bar(1.2), COLOURS.late, 0.3),
}


def legend_rows(shown: Collection[str]) -> Iterator[Row]:
    """The keys from left to right, wrapped."""
    x, line = float(_LEFT), 0
    for key in (key for name, key in KEYS.items() if name in shown):
        width = 31 + _LETTER * len(key.label)
        if x + width - 20 > _RIGHT:
            x, line = _LEFT, line + 1
        yield {**key._asdict(), "x": x, "y": (line + 0.5) * LEGEND_LINE, "line": line}
        x += width
