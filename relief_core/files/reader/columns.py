"""Which column holds what, by its header, its cells and the user's word."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from relief_core.files.reader.column_cells import SAMPLE, is_registration, is_time, meaning_by_cells, share
from relief_core.files.reader.grid import Grid
from relief_core.files.reader.headers import (
    DATES,
    KEEP,
    LAYOUT,
    MEANINGS,
    NEWER,
    SCHEDULED,
    SIDES,
    USUAL,
    VERDICTS,
    Header,
)
from relief_core.files.reader.helper_columns import Helper, find_helpers
from relief_core.files.reader.spellings import respelled
from relief_core.files.reader.stamps import day_number, has_date, is_date, stamp_of
from relief_core.files.reader.type_names import types_meant
from relief_core.model import InputError, Problem, Site, listed, quoted

_NEEDED = {"flight": "the flight's name", "aircraft": "the aircraft type", "eta": "the arrival time"}
_DEPARTING = {"eta": "etd", "actual_landing": "actual_takeoff", "date": "etd_date", "flight": "flight_out"}


@dataclass
class Columns:
    """`meanings`, `examples` and `headers` are by the file's label; `sources` gives the label for each meaning.

    `remarks` are all columns in which a flight may be called off, and `travelling` those that stay with it as text.
    `tied` are the meanings that two columns claim, and `helpers` the labels that add to another column.
    """

    meanings: dict[str, str] = field(default_factory=dict)
    examples: dict[str, str] = field(default_factory=dict)
    headers: dict[str, Header] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)
    remarks: dict[str, str] = field(default_factory=dict)
    travelling: list[str] = field(default_factory=list)
    helpers: dict[str, Helper] = field(default_factory=dict)
    tied: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def header(self, meaning: str) -> Header:
        return self.headers.get(self.sources.get(meaning, ""), Header())

    @property
    def is_clean_form(self) -> bool:
        """Then the other columns were only carried along, and say nothing of its layout or zone."""
        return tuple(self.meanings)[: len(USUAL)] == USUAL


def assign_columns(grid: Grid, site: Site, chosen: Mapping[str, str]) -> Columns:
    """`chosen` maps headers to meanings, and outranks what is recognised."""
    return _Assigner(grid, site, _choices(chosen, list(grid.headers))).result


def label_named(header: str, labels: Sequence[str]) -> str:
    """The label that the user means. Raises InputError."""
    wanted = " ".join(header.split()).casefold()
    if found := [label for label in labels if label == header] or [x for x in labels if x.casefold() == wanted]:
        return found[0]
    raise InputError(f"There is no column {quoted(header)}. The columns are {listed(map(quoted, labels), most=20)}.")


def _choices(chosen: Mapping[str, str], labels: list[str]) -> dict[str, str]:
    choices = {label_named(header, labels): meaning for header, meaning in chosen.items()}
    for meaning in choices.values():
        if meaning not in MEANINGS:
            raise InputError(f"A column cannot hold {quoted(meaning)}. Choose {listed(MEANINGS, 'or', most=50)}.")
    return choices


def _lacks_date(text: str) -> bool:
    return is_time(text) and not is_date(text) and not has_date(respelled(text) or text)


class _Assigner:
    def __init__(self, grid: Grid, site: Site, chosen: dict[str, str]) -> None:
        self._grid, self._site, self._chosen = grid, site, chosen
        self._headers = grid.headers
        self._texts = {label: list(dict.fromkeys(filter(None, grid.column(label)))) for label in grid.headers}
        self.result = result = Columns(headers=grid.headers)
        self._sources = result.sources
        result.examples = {label: next(iter(texts), "") for label, texts in self._texts.items()}
        claims = self._claims()
        result.remarks = {label: meaning for meaning in VERDICTS for label in claims.get(meaning, [])}
        for meaning, rivals in claims.items():
            self._settle(meaning, rivals)
        self._fall_back()
        self._settle_dates()
        meaning_of = result.remarks | {label: meaning for meaning, label in reversed(self._sources.items())}
        result.meanings = {label: meaning_of.get(label, KEEP) for label in self._headers}
        free = [label for label, meaning in result.meanings.items() if meaning == KEEP and label not in chosen]
        result.helpers |= find_helpers(self._texts, self._sources, free)
        self._report()

    def _claims(self) -> dict[str, list[str]]:
        """The labels for each meaning, the surest first."""
        claims: dict[str, list[str]] = {}
        leaving = False
        for label, header in self._headers.items():
            meaning = self._chosen.get(label) or meaning_by_cells(label, header, self._texts[label])
            if label not in self._chosen and meaning in _DEPARTING and not header.parts & SIDES:
                # In "STD, Actual" or a second "Date", the column belongs to the departure.
                repeats = re.sub(r" \(\d+\)$", "", label) in claims.get(meaning, [])
                if repeats or (leaving and header.parts & {"actual", "estimated", "scheduled"}):
                    meaning = _DEPARTING[meaning]
            if meaning in ("eta", "etd") and header.parts & SIDES:
                leaving = meaning == "etd"
            if meaning not in (None, KEEP):
                claims.setdefault(str(meaning), []).append(label)
        for time in ("eta", "etd"):
            days = [x for x in claims.get(time, []) if self._texts[x] and all(map(is_date, self._texts[x][:SAMPLE]))]
            if days and len(days) < len(claims[time]):
                claims[time] = [label for label in claims[time] if label not in days]
                claims.setdefault(f"{time}_date", []).extend(days)
        return {meaning: sorted(labels, key=self._rank) for meaning, labels in claims.items()}

    def _rank(self, label: str) -> float:
        header = self._headers[label]
        return -1 if label in self._chosen else -0.5 if label == header.meaning else header.rank

    def _settle(self, meaning: str, rivals: list[str]) -> None:
        if len(rivals) > 1 and rivals[0] not in self._chosen:
            if meaning == "aircraft":
                rivals = self._types_first(rivals)
            elif meaning in DATES:
                rivals = sorted(rivals, key=self._vagueness)
            elif meaning in ("eta", "etd"):
                rivals = sorted(rivals, key=lambda label: not self._is_estimate(label, rivals))
        label, *others = rivals
        self._sources.setdefault(meaning, label)
        if meaning in ("eta", "etd"):
            scheduled = [other for other in others if self._is_schedule(other, label)]
            if scheduled and label not in self._chosen:
                self._sources.setdefault(schedule := SCHEDULED[meaning == "etd"], scheduled[0])
                alike = (x for x in scheduled[1:] if self._headers[x].zone == self._headers[scheduled[0]].zone)
                self.result.helpers |= dict.fromkeys(alike, (schedule, "else"))
        if others and self._is_tie(meaning, label, others[0]):
            text = f"{quoted(label)} and {quoted(others[0])} both seem to hold {meaning}. Say which does."
            self.result.tied.append(meaning)
            self.result.problems.append(Problem(text, self._grid.top, kind="column"))

    def _vagueness(self, label: str) -> list[bool]:
        """A date comes before a day of the month, and that before a weekday."""
        by_week = "week" in label.lower()
        return [share(self._texts[label], is_date) < 0.5, by_week or share(self._texts[label], day_number) < 0.5]

    def _is_estimate(self, label: str, rivals: Sequence[str]) -> bool:
        """A revised or approved ETA comes before the ETA, and that before the schedule."""
        revised = [each for each in rivals if "revised" in self._headers[each].parts]
        return label in revised if revised else "estimated" in self._headers[label].parts

    def _is_schedule(self, label: str, estimate: str) -> bool:
        header, other = self._headers[label], self._headers[estimate]
        sided = header.parts & {*SIDES, "scheduled"} or not other.parts & SIDES
        return (
            ("estimated" in other.parts or "scheduled" in header.parts - other.parts)
            and "block" not in header.parts
            and bool(sided)
            and not self._is_twin(label, estimate)
        )

    def _is_twin(self, first: str, second: str) -> bool:
        return self._rank(first) == self._rank(second) and self._headers[first].parts == self._headers[second].parts

    def _is_tie(self, meaning: str, first: str, second: str) -> bool:
        """The same time on two clocks is no tie, and nor is one in a column that a list can do without."""
        a, b = self._headers[first], self._headers[second]
        matters = first in self._chosen or a.was_known or meaning in _NEEDED
        if meaning in VERDICTS or self._sources.get("registration") == second:
            return False
        return matters and self._is_twin(first, second) and a.zone == b.zone

    def _types_first(self, rivals: list[str]) -> list[str]:
        """Beside Type, a column named Aircraft often holds registrations."""
        known = [
            label
            for label in rivals
            if self._texts[label] and share(self._texts[label], lambda t: types_meant(t, self._site)) > 0.2
        ]
        for label in rivals:
            if known and label not in known and self._texts[label] and share(self._texts[label], is_registration) > 0.5:
                self._sources.setdefault("registration", label)
        return known or rivals

    def _fall_back(self) -> None:
        sources = self._sources
        on_block, off_block = ("block" in self.result.header(time).parts for time in ("eta", "etd"))
        if off_block and not on_block and sources["etd"] not in self._chosen:
            # Beside an ETA, the time off blocks is a record of its own, and no ETD.
            del sources["etd"]
        for time, schedule in zip(("eta", "etd"), SCHEDULED, strict=True):
            if time not in sources and schedule in sources:
                sources[time] = sources.pop(schedule)
        if "eta" not in sources and "actual_landing" in sources:
            sources["eta"] = sources["actual_landing"]
            if "actual_takeoff" in sources:
                sources.setdefault("etd", sources["actual_takeoff"])
        for own in ("aircraft", "registration"):
            # The last group of two header rows seems to run on over such columns.
            if own not in sources and f"{own}_out" in sources:
                sources[own] = sources.pop(f"{own}_out")
        names = [
            sources[each] for each in ("flight", "registration", "flight_in", "flight_out", "serial") if each in sources
        ]
        sources.pop("flight_in", None)
        if names:
            sources["flight"] = names[0]

    def _settle_dates(self) -> None:
        """A date column counts only beside times that have no date of their own."""
        sources = self._sources
        for time in ("eta", "etd"):
            may_hold_times = time == "eta" or self.result.header("etd_date").was_known
            if time not in sources and f"{time}_date" in sources and may_hold_times:
                sources[time] = sources.pop(f"{time}_date")
        bare = [
            time
            for time, schedule in zip(("eta", "etd"), SCHEDULED, strict=True)
            for label in (sources.get(time), sources.get(schedule))
            if label and any(map(_lacks_date, self._texts[label]))
        ]
        for column in DATES:
            no_times = column == "etd_date" and "eta" in bare and "etd" in sources and not self._texts[sources["etd"]]
            if not (no_times or (bare if column == "date" else column[:3] in bare)):
                sources.pop(column, None)

    def _report(self) -> None:
        result, sources = self.result, self._sources
        for column, words in _NEEDED.items():
            if column not in sources:
                text = f"No column holds {words}. Head one {quoted(column)}, or say which it is."
                result.problems.append(Problem(text, self._grid.top, kind="column"))
        result.travelling = [label for label, meaning in result.meanings.items() if self._travels(label, meaning)]
        used = {label: to for label, to in result.meanings.items() if to not in (KEEP, *LAYOUT) or to in VERDICTS[2:]}
        if renamed := [f"{quoted(label)} as {to}" for label, to in used.items() if to != label.lower()]:
            result.notes.append(f"Columns were read: {listed(renamed, most=20)}.")
        if result.helpers:
            result.notes.append(f"Read together with another column: {listed(map(quoted, result.helpers), most=20)}.")
        if kept := [label for label, to in result.meanings.items() if to == KEEP and label not in result.helpers]:
            result.notes.append(f"Carried along, with no effect on the plan: {listed(map(quoted, kept), most=20)}.")
        timed = [x for x in kept if x not in self._chosen and self._texts[x] and share(self._texts[x], stamp_of) > 0.8]
        if timed and not sources.keys() & {"etd", "cargo_time", "direction"}:
            result.notes.append(f"No column was read as the ETD. If {quoted(timed[-1])} holds it, say so.")

    def _travels(self, label: str, meaning: str) -> bool:
        """What the first release carried along still travels, in any list that it could read."""

        def was_known(label: str | None) -> bool:
            return label is not None and (label in self._chosen or self._headers[label].was_known)

        if meaning in (KEEP, *NEWER, *LAYOUT):
            return True
        if meaning in SCHEDULED:
            return was_known(self._sources.get(("eta", "etd")[meaning == "std"]))
        return not was_known(label) and all(was_known(self._sources.get(column)) for column in _NEEDED)
