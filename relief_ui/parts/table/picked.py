"""One line under the table: what must be mended, or else the picked flight's way through the plan."""

import streamlit as st

from relief_core import Flight, Site, Visit
from relief_core.analysis import counted, minutes_held, place_words
from relief_core.model import short_time, spoken_duration, work_period
from relief_ui.parts.labels import LOOKS
from relief_ui.parts.table.contents import notes_by_flight
from relief_ui.parts.table.remedies import show_remedies
from relief_ui.service.workspace import Desk, Planned, edits
from relief_ui.shell.theme import plain


def show_picked_line(desk: Desk) -> None:
    planned, name, draft = desk.planned, desk.picked, desk.draft
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="picked"):
        if not draft.rows:
            st.caption("There are no flights yet. Upload a list, or add a flight.")
        elif draft.reading.problems:
            _to_mend(desk)
        elif planned is not None and name is not None and name in planned.plan.by_name:
            _planned_flight(desk, planned, name)
        elif name is not None and (words := _why_not_planned(desk, name)):
            _say(name, words)
        else:
            how = "" if desk.view_only else " Double-click a cell to change it; the plan follows."
            st.caption(f"Click a flight to find it everywhere.{how} A larger priority is more important.")


def _say(name: str, words: str) -> None:
    st.markdown(f":small[**{plain(name)}** {plain(words)}]", width="content")


def _to_mend(desk: Desk) -> None:
    draft, problems = desk.draft, desk.draft.reading.problems
    rows = [draft.rows[number - 1] for number in dict.fromkeys(problem.row or 1 for problem in problems)]
    more = f" {len(problems) - 1} more to mend." if problems[1:] else ""
    column = problems[0].column or "flight"
    title = LOOKS[column][0] if column in LOOKS else column
    _say(f"{rows[0].name or 'No name'}, {title}:", problems[0].message + more)
    if not desk.view_only and draft.reading.flights:
        st.button(
            f"Plan without {'this row' if len(rows) == 1 else 'these ' + counted(len(rows), 'row')}",
            on_click=desk.edit,
            args=(lambda draft: edits.leave_out(draft, {row.id for row in rows}),),
            help="They stay in the table, marked, and each is planned as soon as it is mended.",
        )


def _why_not_planned(desk: Desk, name: str) -> str:
    reading = desk.draft.reading
    numbers = {number for number, row in enumerate(desk.draft.rows, 1) if row.name == name}
    if messages := [problem.message for problem in reading.skipped if problem.row in numbers]:
        return f"is left out until it is mended. {' '.join(messages)}"
    if numbers.intersection(reading.cancelled):
        return "is cancelled, and takes no room." + " The arrow in its row brings it back." * (not desk.view_only)
    return ""


def _planned_flight(desk: Desk, planned: Planned, name: str) -> None:
    visit, reason = planned.plan.by_name[name], planned.reasons.get(name)
    notes = "".join(f" {note}" for note in notes_by_flight(planned).get(name, ()))
    if visit.status == "served":
        way = _way(planned.scenario.by_name[name], visit, planned.draft.site)
        _say(name, way + (f" Why: {reason}." if reason else "") + notes)
        return
    outcome = "is turned away" if visit.status == "rejected" else "is stranded"
    _say(name, outcome + (f": {reason}." if reason else ".") + notes)
    show_remedies(desk, planned, name)


def _way(flight: Flight, visit: Visit, site: Site) -> str:
    def runway(word: str, number: int | None) -> str:
        return f" {word} runway {number}" if site.runways.count > 1 and number else ""

    held, work = minutes_held(flight, visit), work_period(flight, visit)
    after_eta = f" ({spoken_duration(held)} after its ETA)" if held else ""
    steps, last_day = [], ""
    for verb, time, detail in (
        ("lands", visit.landing, runway("on", visit.landing_runway) + after_eta),
        ("rolls in", visit.roll_in if visit.place else None, _where(visit, site)),
        ("is worked from", work.start if work and work.start != visit.roll_in else None, ""),
        ("rolls out", visit.roll_out if visit.place else None, ""),
        ("takes off", visit.takeoff, runway("from", visit.takeoff_runway)),
    ):
        if time is not None:
            day, _, clock = short_time(time, site.timezone).rpartition(" ")
            steps.append(f"{verb} {f'{day} ' * (day != last_day)}{clock}{detail}")
            last_day = day
    return ", ".join(steps) + "."


def _where(visit: Visit, site: Site) -> str:
    if visit.place is None:
        return ""
    place = site.places[visit.place]
    if visit.position is None:
        return f" to {place_words(place)}"
    edge = "wall" if place.kind == "hangar" else "edge"
    return f" to {place_words(place)} ({visit.x:.1f} m from the left {edge}, {visit.y:.1f} m from the back)"
