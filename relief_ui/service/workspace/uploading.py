"""A list that is being brought in: its file, the answers so far, and what a scenario remembers of them."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any
from zoneinfo import ZoneInfo

from relief_core import InputError, Site
from relief_core.files import (
    ALL_SHEETS,
    KEEP,
    QUESTIONS,
    SKIP,
    ReadOptions,
    Table,
    Upload,
    read_table,
    read_upload,
    site_from_dict,
    site_to_dict,
)
from relief_ui.service.workspace.model import Row

Sizes = dict[str, dict[str, float | None]]
# Such an answer is given again only to a list that asks for it, since the next may state its own.
_IF_ASKED = {"date": "date", "date-order": "date_order", "airport": "airport"}


class Uploading:
    """The file is read again only when an answer changes. `refusal` says why the last answer could not be used.

    `asked` has the kinds of question that have come up, and `asked_types` near matches for each unknown name.
    While `comparing` it with a scenario, `choices` are the answers to the questions of that update.
    """

    options: ReadOptions

    def __init__(self, data: bytes | str, site: Site, remembered: Mapping[str, Any]) -> None:
        """Raises InputError if there is no table in the file."""
        self.data, self.given_site, self._remembered = data, site, remembered
        self.site = site
        self.sizes: Sizes = {}
        self.asked: set[str] = set()
        self.asked_types: dict[str, list[str]] = {}
        self.refusal = ""
        self.reuses_answers = False
        self.comparing = False
        self.choices: dict[str, bool] = {}
        self._tables: dict[tuple[str | None, str | None], Table] = {}
        former = ReadOptions.from_dict(remembered)
        self._read(ReadOptions(types=former.types, skip_bad_rows=True), site)
        self._recall(former)

    @property
    def waiting(self) -> bool:
        """Whether the list cannot be taken in before a question is answered."""
        return any(problem.kind in QUESTIONS for problem in self.upload.problems)

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.site.timezone)

    def answer(self, **answers: Any) -> None:
        if answers.keys() & {"sheet", "encoding"}:
            # The headers will be others.
            answers |= {"columns": {}, "units": {}}
        self._try(replace(self.options, **answers), self.sizes)

    def answer_for(self, field: str, name: str, value: str | None) -> None:
        """One entry of `columns`, `units` or `types`. None takes it back."""
        entries = {key: text for key, text in getattr(self.options, field).items() if key != name}
        if field == "columns":
            # One column holds a meaning, and a unit belongs to what the column held.
            entries = {key: text for key, text in entries.items() if text != value or text in (KEEP, "remarks")}
            self.options = replace(self.options, units={k: v for k, v in self.options.units.items() if k != name})
        sizes = {key: size for key, size in self.sizes.items() if (field, key) != ("types", name)}
        changed: dict[str, Any] = {field: entries | ({name: value} if value else {})}
        self._try(replace(self.options, **changed), sizes)

    def give_size(self, name: str, figure: str, metres: float | None) -> None:
        """With both `wingspan` and `length`, the name becomes a type of the site's own."""
        types = {key: code for key, code in self.options.types.items() if key != name}
        self._try(replace(self.options, types=types), self.sizes | {name: self.sizes.get(name, {}) | {figure: metres}})

    def rows(self) -> tuple[Row, ...]:
        """Each as listed. One that cannot be read is marked, so that the others can be planned."""
        return tuple(
            Row(dict(cells), listed={column: text for column, text in cells.items() if column != SKIP})
            for cells in self.upload.cells.rows.values()
        )

    def answers(self) -> dict[str, Any]:
        """For `Workspace.answers`."""
        upload = self.upload
        found = {"date": self.options.date, "date_order": upload.cells.date_order, "airport": upload.visits.airport}
        return replace(self.options, date=None, airport=None, skip_bad_rows=False).to_dict() | {
            "headers": list(upload.columns.meanings),
            "if_asked": {name: value for name, value in found.items() if value},
        }

    def _recall(self, former: ReadOptions) -> None:
        """A type's name means the same in any list. The other answers hold only for a list with like headers."""
        plain, table = self.options, self.upload.table
        self._attempt(
            sheet=former.sheet if former.sheet in (*table.sheets, ALL_SHEETS) else None,
            encoding=former.encoding if table.code_page else None,
        )
        headers, before = self.upload.columns.meanings.keys(), self._remembered.get("headers")
        if not isinstance(before, list) or 2 * sum(header in before for header in headers) <= len(headers):
            self._attempt(sheet=None, encoding=None)
            return
        self._attempt(
            columns={header: meaning for header, meaning in former.columns.items() if header in headers},
            units={header: unit for header, unit in former.units.items() if header in headers},
            **{name: getattr(former, name) for name in ("date_order", "year", "zone", "ranks")},
        )
        found = self._remembered.get("if_asked")
        fallback = ReadOptions.from_dict(found if isinstance(found, dict) else {})
        # Which airport it is decides which rows count, so that comes first.
        for kind, name in reversed(_IF_ASKED.items()):
            if any(problem.kind == kind for problem in self.upload.problems):
                self._attempt(**{name: getattr(fallback, name)})
        self.reuses_answers = self.options != plain

    def _attempt(self, **answers: Any) -> None:
        if (options := replace(self.options, **answers)) != self.options:
            with suppress(InputError):
                self._read(options, self.site)

    def _try(self, options: ReadOptions, sizes: Sizes) -> None:
        try:
            self._read(options, self._site_with(sizes))
            self.sizes, self.refusal = sizes, ""
        except InputError as error:
            self.refusal = error.problems[0].message

    def _site_with(self, sizes: Sizes) -> Site:
        own = [{"code": name, **size} for name, size in sizes.items() if size.get("wingspan") and size.get("length")]
        if not own:
            return self.given_site
        data = site_to_dict(self.given_site)
        return site_from_dict(data | {"aircraft": [*data.get("aircraft", ()), *own]})

    def _read(self, options: ReadOptions, site: Site) -> None:
        if (source := (options.encoding, options.sheet)) not in self._tables:
            self._tables[source] = read_table(self.data, *source)
        self.upload: Upload = read_upload(self._tables[source], site, options)
        self.options, self.site = options, site
        self.asked |= {problem.kind for problem in (*self.upload.problems, *self.upload.skipped)}
        # An open unit that only keeps tonnes from being counted is asked too, though nothing waits for it.
        self.asked |= {"unit"} if None in self.upload.cells.units.values() else set()
        still_named = self.upload.cells.unknown_types.keys() | options.types.keys() | site.types.keys()
        known = self.asked_types | self.upload.cells.unknown_types
        self.asked_types = {name: near for name, near in known.items() if name in still_named}
