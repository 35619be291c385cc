"""Where the schedule's panels lie, in pixels from the top."""

from dataclasses import dataclass

LEGEND_LINE = 16
AXIS_HEIGHT = 36
LEAST_ROW = 12  # a flight's name needs this much
_GAP = 7


@dataclass(frozen=True)
class Layout:
    """From the top: the legend, a lane per runway, a row per flight, and the occupancy curve."""

    height: int
    runways: int
    legend_lines: int = 2

    @property
    def lanes_top(self) -> int:
        return self.legend_lines * LEGEND_LINE + _GAP

    @property
    def lane(self) -> float:
        return min(26, self.height / 4.5 / self.runways)

    def lane_middle(self, runway: int) -> float:
        return self.lanes_top + (runway - 0.5) * self.lane

    @property
    def rows_top(self) -> float:
        return self.lanes_top + self.runways * self.lane + _GAP

    @property
    def rows_height(self) -> float:
        return self.curve_top - _GAP - self.rows_top

    @property
    def curve_top(self) -> int:
        return self.bottom - max(40, self.height // 9)

    @property
    def bottom(self) -> int:
        return self.height - AXIS_HEIGHT

    @property
    def most_rows(self) -> int:
        """How many flights fit with their names."""
        return max(4, int(self.rows_height // LEAST_ROW))
