"""What a new list would do to the scenario, and the questions where it clashes with the desk's own work."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import streamlit as st

from relief_core.analysis import counted
from relief_core.files import SKIP, is_time_alone
from relief_core.model import listed, quoted, short_time
from relief_ui.parts.dialogs.upload_answers import bound
from relief_ui.parts.labels import LOOKS
from relief_ui.parts.text_table import show_text_table
from relief_ui.service.workspace import Draft
from relief_ui.service.workspace.list_update import ListUpdate, Question, RowChange
from relief_ui.service.workspace.log_words import cell_words
from relief_ui.service.workspace.uploading import Uploading
from relief_ui.shell.theme import lines, plain

_MOST_QUESTIONS, _MOST_LINES = 30, 500
_DESK_SAYS = {
    "actual_landing": "it landed at {}",
    "actual_roll_in": "it was in its place at {}",
    "actual_roll_out": "it left its place at {}",
    "actual_takeoff": "it took off at {}",
    "actual_place": "it stood at {}",
    "landing_slot": "it was promised a landing at {}",
    "must_serve": "it was promised to be served",
    "latest_landing": "its latest landing is {}",
    "cancelled": "you cancelled it",
}


def show_update(draft: Draft, uploading: Uploading) -> tuple[Draft, str] | None:
    """Once the user applies it, gives the new draft and a few words on it."""
    answers = uploading.choices
    update = ListUpdate(draft, uploading.upload.cells, answers)
    missing = [question for question in update.questions if question.kind == "missing"]
    table = list(_lines(update, missing))
    kinds = ("New", "Changed", "Cancelled", "Back", "Missing")
    counts = [f"{n:,} {kind.lower()}" for kind in kinds if (n := sum(line[0] == kind for line in table))]
    words = listed(counts) or "nothing new"
    st.markdown(f"**{words.capitalize()}** · {update.unchanged:,} unchanged")
    if table:
        show_text_table(("", "Flight", "What the list says"), table[:_MOST_LINES], 240)
    _ask([question for question in update.questions if question.kind != "missing"], answers)
    _ask_missing(missing, answers)
    st.caption(lines(_remarks(draft, update)))
    with st.container(horizontal=True, gap="xsmall"):
        applied = st.button("Apply the update", type="primary")
        st.button("Back", on_click=lambda: setattr(uploading, "comparing", False))
    return (update.draft, words) if applied else None


def _lines(update: ListUpdate, missing: Sequence[Question]) -> Iterator[tuple[str, str, str]]:
    for row in update.new:
        state = "; cancelled" if row["cancelled"] else "; cannot be read, so it waits in the table" if row[SKIP] else ""
        yield "New", row.name, f"{row['aircraft']}, ETA {_short(row['eta'])}{state}"
    changes = [(_kind(change), change.row.name, _change_text(change)) for change in update.changed]
    yield from sorted(changes, key=lambda line: ("Cancelled", "Back", "Changed", "Kept").index(line[0]))
    for question in missing:
        outcome = "It will be cancelled" if question.yes else "It stays"
        yield "Missing", question.row.name, f"Not in the list (ETA {_short(question.row['eta'])}). {outcome}"


def _kind(change: RowChange) -> str:
    if "cancelled" in change.cells:
        return "Cancelled" if change.cells["cancelled"] else "Back"
    return "Changed" if change.cells else "Kept"


def _change_text(change: RowChange) -> str:
    row, cells = change.row, change.cells
    parts = [f"{_title(c)} {_from_to(row[c], text)}" for c, text in cells.items() if c != "cancelled"]
    if "cancelled" in cells:
        parts.insert(0, "Not coming" if cells["cancelled"] else "Coming after all")
    parts += [f"{_title(c)} {_short(text)} is not taken, since that has happened" for c, text in change.settled.items()]
    parts += [f"{_title(c)} {quoted(text)} cannot be read, and stays as it is" for c, text in change.unread.items()]
    return "; ".join(parts)


def _ask(questions: Sequence[Question], answers: dict[str, bool]) -> None:
    clashes = [question.key for question in questions if question.clash]
    if len(clashes) > 2:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.markdown(f"**The list and the desk disagree {len(clashes):,} times.**", width="content")
            for label, take in (("Keep all of ours", False), ("Take all from the list", True)):
                st.button(label, on_click=answers.update, args=(dict.fromkeys(clashes, take),))
    for question in questions[:_MOST_QUESTIONS]:
        text, no, yes = _wording(question)
        choices = {False: plain(no), True: plain(yes)}
        keywords = bound(question.key, question.yes, partial(answers.__setitem__, question.key))
        st.radio(plain(text), choices, format_func=choices.__getitem__, horizontal=True, **keywords)
    if more := questions[_MOST_QUESTIONS:]:
        taken = sum(question.yes for question in more)
        names = listed(dict.fromkeys(question.row.name for question in more))
        st.caption(plain(f"There are {len(more):,} more, for {names}. The list has its way in {taken or 'none'}."))


def _wording(question: Question) -> tuple[str, str, str]:
    """The question, and the answers no and yes."""
    row, cells, clash = question.row, question.listed, question.clash
    if clash is None:
        same = f"{cells.get('flight')} has the same type and times as {row.name}, which is not in the list."
        moved = f"{row.name} was due at {_short(row['eta'])}, and is listed at {_short(cells.get('eta', ''))}."
        if question.kind == "renamed":
            return same, "They are two flights", "It has a new name"
        return moved, "That is another visit", "It has moved"
    column, against, theirs = clash.column, clash.against, _short(cells.get(clash.column, ""))
    if column == "cancelled":
        says = "has it cancelled" if cells.get(column) else "has it coming"
    else:
        says = f"gives {_title(column)} {theirs}"
    ours = _DESK_SAYS[against] if against in _DESK_SAYS and row[against] else "the desk has {}"
    text = f"{row.name}: the list {says}, but {ours.format(_short(row[against]))}."
    if against == "cancelled" and column != against:
        return text, "Leave it cancelled", "Bring it back"
    if against != column and against in clash.cells and against != "latest_landing":
        return text, "Keep the promise", "Take the list's, and drop the promise"
    return text, "Keep ours", "Take the list's"


def _ask_missing(missing: Sequence[Question], answers: dict[str, bool]) -> None:
    if missing:
        names = {
            question.key: question.row.name + " (promised)" * _is_promised(question.row.cells) for question in missing
        }
        keywords = bound(
            "missing",
            [question.key for question in missing if question.yes],
            lambda chosen: answers.update({key: key in chosen for key in names}),
        )
        label = "Missing flights to cancel. They stay in the table, greyed; the others are still planned."
        st.multiselect(label, names, format_func=names.__getitem__, placeholder="None", **keywords)


def _is_promised(cells: Mapping[str, str]) -> bool:
    return bool(cells.get("landing_slot") or cells.get("must_serve"))


def _remarks(before: Draft, update: ListUpdate) -> Iterator[str]:
    for rows, why in ((update.here, "they have come"), (update.other_days, "they are on other days")):
        if rows:
            yield f"Not in the list, and kept since {why}: {listed(row.name for row in rows)}."
    after = update.draft
    if after.now is not None and after.now != before.now:
        yield f"Now moves on to {short_time(after.now, after.site.timezone)}, the last time that the list records."
    if faulty := dict.fromkeys(after.rows[(problem.row or 0) - 1].name for problem in after.reading.problems):
        yield f"{counted(len(faulty), 'row')} will need mending in the table: {listed(faulty)}."
    yield "Facts, promises, your edits and the flights that you added are kept. Undo takes the whole update back."


def _title(column: str) -> str:
    return LOOKS[column][0] if column in LOOKS else quoted(column)


def _from_to(before: str, after: str) -> str:
    was, now = _short(before), _short(after)
    same_day = was != before and now != after and before[:10] == after[:10]
    return f"{was} → {now[-5:] if same_day and is_time_alone(now[-5:]) else now}"


def _short(text: str) -> str:
    return cell_words(text) or "(empty)"
