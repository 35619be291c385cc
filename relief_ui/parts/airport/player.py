"""Where the replay stands for one user, and what the buttons do to it."""

from dataclasses import dataclass
from typing import NamedTuple

from relief_core.model import Minute
from relief_ui.parts.airport.replay import Moment, Replay


class Speed(NamedTuple):
    """Seconds between frames, and frames in the usual gap between two moves."""

    interval: float
    frames: float


SPEEDS = {"Slow": Speed(1.2, 4), "Normal": Speed(0.7, 2), "Fast": Speed(0.4, 0.5)}


@dataclass
class Player:
    """`drawn` is how many moves were done in the last frame. Until it is `steered`, it stays at the busiest moment."""

    replay: Replay
    moment: Moment
    playing: bool = False
    steered: bool = False
    picked: str | None = None
    drawn: int | None = None
    clicks: int = 0

    def follow(self, replay: Replay, picked: str | None) -> None:
        """Keep the time through a new plan. Go to the stay of a picked flight that is new or has moved."""
        watched = any(visit.flight == picked for visit in self.replay.inside(self.moment)) and not self.playing
        if replay.plan.flights != self.replay.plan.flights or replay.span != self.replay.span:
            self.moment, self.drawn = replay.at(self.moment.time) if self.steered else replay.busiest(), None
        else:
            watched = False
        self.replay = replay
        if (watched or picked != self.picked) and picked is not None and picked in replay.plan.by_name:
            self._stop_at(replay.showing(picked, self.moment))
        self.picked = picked

    @property
    def finished(self) -> bool:
        return self.moment.time >= self.replay.span[1]

    def toggle(self) -> None:
        self.playing, self.steered = not self.playing, True
        if self.playing and self.finished:
            self.moment = self.replay.after(0)

    def tick(self, speed: Speed) -> None:
        self.moment = self.replay.advance(self.moment, max(1, round(self.replay.usual_gap / speed.frames)))
        self.playing = not self.finished

    def next_move(self) -> None:
        self._stop_at(self.replay.after(self.moment.done + 1))

    def previous_move(self) -> None:
        last = self.replay.after(self.moment.done)
        self._stop_at(last if last.time < self.moment.time else self.replay.after(self.moment.done - 1))

    def scrub(self, time: Minute) -> None:
        self._stop_at(self.replay.at(time))

    def glide(self, speed: Speed) -> int:
        """Milliseconds for this frame's motion. Only a single move glides: several at once would seem to collide."""
        single = self.drawn is not None and abs(self.moment.done - self.drawn) <= 1
        self.drawn = self.moment.done
        return round(900 * (speed.interval if self.playing else 1)) if single else 0

    def _stop_at(self, moment: Moment) -> None:
        self.moment, self.playing, self.steered = moment, False, True
