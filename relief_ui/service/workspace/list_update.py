"""A new list held against a scenario: what is new, changed, cancelled and missing, before anything is applied."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from relief_core.files import ACTUALS, SKIP, TIMES, Cells, is_time_alone, unique_names
from relief_core.model import clean_duration
from relief_ui.service.workspace import edits
from relief_ui.service.workspace.list_matching import Listing, Match, Period, find_matches
from relief_ui.service.workspace.list_merging import FACTS, PROMISES, Clash, merge
from relief_ui.service.workspace.model import Draft, Row


@dataclass(frozen=True)
class Question:
    """`kind` is `moved` or `renamed` (is it the same flight?), `clash` (is the list right?) or `missing` (cancel it?).

    `yes` is the answer that holds: the user's, or else the safer one. `listed` are the new list's cells.
    """

    key: str
    kind: str
    row: Row
    yes: bool
    listed: Mapping[str, str] = field(default_factory=dict)
    clash: Clash | None = None


@dataclass(frozen=True)
class RowChange:
    """`cells` are those that change. `settled` stay because of a fact, and `unread` since the list's cannot be read."""

    row: Row
    cells: Mapping[str, str]
    settled: Mapping[str, str]
    unread: Mapping[str, str]


class ListUpdate:
    """`draft` is the outcome. `answers` are by the key of a question.

    `here` are flights that the list lacks but that have come, and `other_days` those outside its days. Both stay.
    """

    def __init__(self, draft: Draft, listed: Cells, answers: Mapping[str, bool] | None = None) -> None:
        self._before, self._answers, self._zone = draft, answers or {}, draft.site.timezone
        self.new: list[Row] = []
        self.changed: list[RowChange] = []
        self.questions: list[Question] = []
        self.here: list[Row] = []
        self.other_days: list[Row] = []
        self.unchanged = 0
        self._rows = {row.id: row for row in draft.rows}
        self._ours = self._our_listings()
        self._theirs, self._unread = self._their_listings(listed)
        matches = [match for match in find_matches(list(self._ours), list(self._theirs)) if self._is_same(match)]
        order = {one: index for index, one in enumerate(self._ours)}
        for match in sorted(matches, key=lambda match: order[match.old]):
            self._merge(match)
        self.matched = len(matches)
        self._find_missing({match.old for match in matches})
        self._add_new({match.new for match in matches})
        self.draft = self._outcome()

    def _our_listings(self) -> dict[Listing, Row]:
        """Where no list was ever recorded, all but facts and promises count as listed."""
        draft, listings = self._before, {}
        self._recorded = any(row.listed is not None for row in draft.rows)
        for row, clean in zip(draft.rows, draft.reading.rows.values(), strict=True):
            if row.listed is not None:
                listed = {c: clean.get(c, "") if text == row[c] else text for c, text in row.listed.items()}
            elif self._recorded:
                listed = {}
            else:
                listed = {c: text for c, text in clean.items() if c not in (*FACTS, *PROMISES, "cancelled")}
            listings[Listing(clean, listed, self._zone)] = row
        return listings

    def _their_listings(self, listed: Cells) -> tuple[dict[Listing, Mapping[str, str]], dict[Listing, dict[str, str]]]:
        """Each row's whole cells, and those that cannot be read."""
        faulty = {(problem.row, problem.column) for problem in (*listed.problems, *listed.skipped)}
        whole: dict[Listing, Mapping[str, str]] = {}
        unread = {}
        for number, cells in listed.rows.items():
            good = {column: text for column, text in cells.items() if (number, column) not in faulty}
            # Beside an ETA that cannot be read, a time of day says too little.
            good = {column: text for column, text in good.items() if column not in TIMES or not is_time_alone(text)}
            if cells.get("cancelled"):
                # Such a row is often blanked, and its cells are never checked.
                good = {column: text for column, text in good.items() if text}
            listing = Listing(good, good, self._zone)
            whole[listing] = cells
            unread[listing] = {column: text for column, text in cells.items() if (number, column) in faulty}
        return whole, unread

    def _ask(
        self, kind: str, old: Listing, default: bool, new: Listing | None = None, clash: Clash | None = None
    ) -> bool:
        row = self._ours[old]
        key = "-".join([kind, str(row.id), *([clash.column, clash.against] if clash else [])])
        yes = self._answers.get(key, default)
        self.questions.append(Question(key, kind, replace(row, cells=old.cells), yes, new.cells if new else {}, clash))
        return yes

    def _is_same(self, match: Match) -> bool:
        return not match.doubt or self._ask(match.doubt, match.old, match.likely, match.new)

    def _merge(self, match: Match) -> None:
        old, new, row = match.old, match.new, self._ours[match.old]
        merged = merge(old, new)
        cells = dict(merged.taken)
        for clash in merged.clashes:
            if self._ask("clash", old, False, new, clash):
                cells |= clash.cells
        if match.doubt == "renamed":
            cells["flight"] = self._free_names([new])[0]
        listed = {**old.listed, **merged.listed}
        self._rows[row.id] = replace(row.changed(cells), listed=listed)
        if cells or merged.settled or self._unread[new]:
            self.changed.append(RowChange(replace(row, cells=old.cells), cells, merged.settled, self._unread[new]))
        elif not merged.clashes:
            self.unchanged += 1

    def _find_missing(self, matched: set[Listing]) -> None:
        period, now = Period(list(self._theirs)), self._before.now
        expected = [
            one
            for one, row in self._ours.items()
            if (row.listed is not None or not self._recorded) and not one.cells.get("cancelled")
        ]
        due = {one for one in expected if period.holds(one) and not one.is_here}
        # A list that lacks most flights is one operator's, or only the changes.
        is_whole = 2 * len(due & matched) >= len(due)
        for one in (one for one in expected if one not in matched):
            row = self._ours[one]
            if one not in due:
                (self.here if one.is_here else self.other_days).append(row)
                continue
            past = now is not None and bool(one.etas) and one.etas[0] <= now
            held = any(one.cells.get(column) for column in (*PROMISES, "parked_at", "parked_x"))
            default = is_whole and not past and not held
            if self._ask("missing", one, default):
                # Listed as cancelled, so that it comes back if a later list has it.
                listed = {**one.listed, "cancelled": "yes"}
                self._rows[row.id] = replace(row.changed({"cancelled": "yes"}), listed=listed)
            elif default:
                # It is the desk's own flight from now on, and no later list is asked about it.
                self._rows[row.id] = replace(row, listed=None)
        if not self._recorded:
            for one, row in self._ours.items():
                if self._rows[row.id] is row:
                    self._rows[row.id] = replace(row, listed=one.listed)

    def _free_names(self, listings: list[Listing]) -> list[str]:
        given = [(self._theirs[one].get("flight", ""), next(iter(one.etas), None)) for one in listings]
        return unique_names(given, self._zone, (row.name for row in self._rows.values()))

    def _add_new(self, matched: set[Listing]) -> None:
        new = [one for one in self._theirs if one not in matched]
        for one, name in zip(new, self._free_names(new), strict=True):
            listed = {column: text for column, text in self._theirs[one].items() if column != SKIP} | {"flight": name}
            self.new.append(Row(listed | ({SKIP: "yes"} if self._unread[one] else {}), listed=listed))

    def _outcome(self) -> Draft:
        before = self._before
        draft = edits.add(replace(before, rows=tuple(self._rows.values())), self.new)
        # An ETA that overtakes the ETD leaves no time between the two, but the cargo takes as long as it did.
        work = {row.id: one.cargo_time for row, one in zip(before.flight_rows, before.reading.flights, strict=True)}
        squeezed = (draft.rows[(p.row or 0) - 1] for p in draft.reading.problems if p.column == "etd")
        kept = {
            r.id: {"cargo_time": clean_duration(work[r.id])} for r in squeezed if r.id in work and not r["cargo_time"]
        }
        draft = edits.set_cells(draft, kept) if kept else draft
        if draft.now is None:
            return draft
        facts = [time for flight in draft.reading.flights for column in ACTUALS if (time := getattr(flight, column))]
        return draft if max(facts, default=0) <= draft.now else replace(draft, now=max(facts))


def appended(draft: Draft, rows: tuple[Row, ...]) -> Draft:
    """With no matching. A name that is taken is lengthened."""
    zone = draft.site.timezone
    given = [(row.name, Listing(row.cells, {}, zone).time("eta")) for row in rows]
    names = unique_names(given, zone, (row.name for row in draft.rows))
    renamed = [
        replace(row.changed({"flight": name}), listed={**(row.listed or {}), "flight": name})
        for row, name in zip(rows, names, strict=True)
    ]
    return edits.add(draft, renamed)
