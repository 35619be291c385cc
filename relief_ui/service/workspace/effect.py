"""What an edit did to the plan."""

from collections.abc import Mapping
from dataclasses import dataclass

from relief_core.analysis import Change, changes, counted
from relief_core.model import listed, spoken_duration
from relief_ui.service.workspace.model import Planned
from relief_ui.service.workspace.replanning import previous_plan


@dataclass(frozen=True)
class Effect:
    """The flights that changed, by name, and one line for them all."""

    changed: Mapping[str, Change]
    text: str


def effect_between(before: Planned, after: Planned) -> Effect:
    plan = after.plan
    found = changes(previous_plan(before, after.draft), plan, after.draft.site.timezone, after.draft.site)
    changed = {change.flight: change for change in found if change.flight in plan.by_name}
    moved = [change for change in changed.values() if change.kind == "moved"]
    # A flight counts by its take-off or, where that stays, by its landing.
    shifts = [change.shifts.get("takeoff") or change.shifts.get("landing", 0) for change in moved]
    parts = []
    for word, minutes in (("later", [s for s in shifts if s > 0]), ("earlier", [-s for s in shifts if s < 0])):
        if minutes:
            total = spoken_duration(sum(minutes))
            parts.append(
                f"{counted(len(minutes), 'flight')} {word}, {total} in all"
                if minutes[1:]
                else f"1 flight {total} {word}"
            )
    parts = ["; ".join(parts)] if parts else []
    if others := shifts.count(0):
        parts.append(f"{counted(others, 'flight')} changed on the ground only")

    def newly(status: str) -> list[str]:
        return [name for name, one in changed.items() if one.kind != "moved" and plan.by_name[name].status == status]

    named = (("served", "now served"), ("stranded", "stranded"))
    parts += [f"{listed(names, most=3)} {words}" for status, words in named if (names := newly(status))]
    if turned_away := newly("rejected"):
        return Effect(changed, ", ".join([*parts, f"{listed(turned_away, most=3)} turned away"]))
    none = "no more turned away" if after.summary.turned_away else "none turned away"
    nothing = "no other flight moved" if found else "no flight moved"
    return Effect(changed, ", ".join([*parts, none]) if parts else nothing)
