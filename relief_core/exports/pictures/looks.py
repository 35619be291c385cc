"""How the timeline and the airport look, on the page and in the briefing. Shape or a word always goes with a colour."""

from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True, kw_only=True)
class Palette:
    """Okabe-Ito colours. `ink` is for text on `paper`; the rest can be read on both themes."""

    cargo: str = "#0072B2"
    waiting: str = "#E69F00"
    held: str = "#CC79A7"
    late: str = "#D55E00"
    free: str = "#009E73"
    sky: str = "#56B4E9"
    picked: str = "#F0E442"
    muted: str = "#78818C"
    ink: str = "#1F2933"
    paper: str = "#FFFFFF"


COLOURS = Palette()


class BarLook(NamedTuple):
    """`height` and `drop` are shares of a full bar's height. `dash` is pixels drawn, then pixels left out."""

    label: str
    colour: str
    height: float = 1
    dash: tuple[int, int] | None = None
    hollow: bool = False
    opacity: float = 1
    drop: float = 0


BARS = {
    "ghost": BarLook("Baseline", COLOURS.muted, 1.4, opacity=0.35),
    "hold": BarLook("Waits to land", COLOURS.waiting, 0.2, (4, 2)),
    "taxi": BarLook("Taxiing", COLOURS.muted, 0.3),
    "apron": BarLook("On the apron", COLOURS.waiting, 0.55),
    "wait": BarLook("Waits to unload", COLOURS.waiting, hollow=True),
    "work": BarLook("Cargo work", COLOURS.cargo),
    "done": BarLook("Waits to leave", COLOURS.held, dash=(4, 1)),
    "stranded": BarLook("Stranded", COLOURS.late, 0.7, (2, 2)),
    "late": BarLook("Past its ETD", COLOURS.late, 0.18, drop=0.66),
    "away": BarLook("Turned away", COLOURS.late, 0.12, (2, 3)),
    "blocked": BarLook("Stand blocked", COLOURS.muted, 0.5, (1, 3), opacity=0.7),
}


class Paint(NamedTuple):
    """A fill and a line of `width` pixels. A `covering` fill is mixed with the background, and is opaque."""

    colour: str
    fill: float = 0
    line: float = 0
    width: float = 1
    covering: bool = False

    @property
    def on_paper(self) -> str:
        """The fill mixed with white."""
        return "#" + bytes(round(255 - (255 - part) * self.fill) for part in bytes.fromhex(self.colour[1:])).hex()


PAINTS = {
    "floor": Paint(COLOURS.muted, 0.1, 0.55),
    "shared": Paint(COLOURS.sky, 0, 0.9),
    "wall": Paint(COLOURS.muted, 0, 1, 4),
    "door": Paint(COLOURS.free, 0, 1, 2.5),
    "lane": Paint(COLOURS.muted, 0.22, covering=True),
    "guide": Paint(COLOURS.waiting, 0, 0.75),
    "runway": Paint(COLOURS.muted, 0.5, covering=True),
    "marking": Paint(COLOURS.paper, 0, 0.9, 1.5),
    "closed": Paint(COLOURS.late, 0.16, 0.9, 1.5),
    "outline": Paint(COLOURS.muted, 0.08, 0.5),
    "picked": Paint(COLOURS.picked, 0.6, 1, 3),
    "next": Paint(COLOURS.muted, 0, 0.9),
    "trial": Paint(COLOURS.cargo, 0, 1, 2),
    "wing": Paint(COLOURS.sky, 0.45, 1),
    "work": Paint(COLOURS.cargo, 1, 1, 0.6),
    "wait": Paint(COLOURS.waiting, 0.12, 1, 1.8, covering=True),
    "done": Paint(COLOURS.held, 0.45, 1, covering=True),
    "stranded": Paint(COLOURS.late, 0.45, 1, 3, covering=True),
    "margin": Paint(COLOURS.waiting, 0.22, 1),
    "path": Paint(COLOURS.sky, 0.22, 1),
    "blocker": Paint(COLOURS.late, 0.25, 1, 2.5),
    "room": Paint(COLOURS.free, 0.45, covering=True),
    "dots": Paint(COLOURS.free, 1),
    "cut-off": Paint(COLOURS.muted, 0.38, covering=True),
    "no-fit": Paint(COLOURS.late, 0.16, covering=True),
    "no-fit-edge": Paint(COLOURS.late, 0, 1, 1.5),
    "slice": Paint(COLOURS.held, 0.2, 1),
}
