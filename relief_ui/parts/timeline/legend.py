"""The timeline's legend, which lists only what the plan has."""

from collections.abc import Collection
from typing import NamedTuple

from relief_core.exports.pictures import BARS, COLOURS, BarLook

_HALF = 1.6  # of a key's width, in Vega's symbol units
_PIXEL = 0.21


class Key(NamedTuple):
    """`shape` is a Vega symbol or an SVG path. Without a colour it is drawn in the text's."""

    label: str
    shape: str
    colour: str = ""
    opacity: float = 1

    @property
    def width(self) -> int:
        """In pixels, with room before the next."""
        return 32 + round(5.2 * len(self.label))


RING = "M-.7,0A.7,.7 0 1 0 .7,0A.7,.7 0 1 0 -.7,0ZM-.4,0A.4,.4 0 1 1 .4,0A.4,.4 0 1 1 -.4,0Z"
CROSS = "M-1,-.7L-.7,-1L0,-.3L.7,-1L1,-.7L.3,0L1,.7L.7,1L0,.3L-.7,1L-1,.7L-.3,0Z"


def _box(left: float, right: float, top: float, bottom: float) -> str:
    return f"M{left:.2f},{top:.2f}H{right:.2f}V{bottom:.2f}H{left:.2f}Z"


def _bar_key(look: BarLook) -> Key:
    top, bottom = look.drop - look.height, look.drop + look.height
    drawn, left_out = (_PIXEL * pixels for pixels in look.dash or (99, 0))
    lefts = [-_HALF + step * (drawn + left_out) for step in range(8)]
    shape = "".join(_box(left, min(_HALF, left + drawn), top, bottom) for left in lefts if left < _HALF - _PIXEL)
    if look.hollow:
        shape += _box(_HALF - 0.3, 0.3 - _HALF, top + 0.3, bottom - 0.3)
    return Key(look.label, shape, look.colour, look.opacity)


KEYS = {
    "landing": Key("Landing", "triangle-down"),
    "takeoff": Key("Take-off", "triangle-up", COLOURS.free),
    "eta": Key("ETA", RING),
    "etd": Key("ETD", _box(-0.2, 0.2, -1.2, 1.2)),
    **{kind: _bar_key(look) for kind, look in BARS.items()},
    "away": Key(BARS["away"].label, CROSS, COLOURS.late),
    "closed": Key("Runway closed", _box(-_HALF, _HALF, -1.2, 1.2), COLOURS.late, 0.3),
}


def legend_keys(shown: Collection[str]) -> list[Key]:
    return [key for name, key in KEYS.items() if name in shown]
