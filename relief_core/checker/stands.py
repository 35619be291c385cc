"""The rule of stands: one aircraft at a time on the same ground."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from relief_core.checker.finding import Finding, Setting
from relief_core.model import Visit, is_in_place


def check_stands(setting: Setting, visits: Sequence[Visit]) -> Iterator[Finding]:
    """Stays on one stand, or on two of which one blocks the other, keep their gap."""
    rivals = setting.site.rivals
    longest = max((stand.gap for stand in setting.site.stands), default=0)
    recent: dict[str, list[Visit]] = defaultdict(list)
    for visit in sorted((visit for visit in visits if visit.place in rivals), key=lambda visit: visit.stay):
        assert visit.place is not None
        for stand in rivals[visit.place]:
            recent[stand] = [other for other in recent[stand] if other.stay[1] + longest > visit.stay[0]]
            for other in recent[stand]:
                yield from check_stand_pair(setting, other, visit)
        recent[visit.place].append(visit)


def check_stand_pair(setting: Setting, first: Visit, second: Visit) -> Iterator[Finding]:
    """For two visits on the same stand or on rivals."""
    assert first.place is not None and second.place is not None
    first, second = sorted((first, second), key=lambda visit: visit.stay)
    gap = setting.site.rivals[first.place or ""][second.place or ""]
    if second.stay[0] < first.stay[1] + gap and first.stay[0] < second.stay[1] + gap:
        where = f"stand {first.place}"
        where += "" if first.place == second.place else f" and stand {second.place}, which share their ground,"
        when = "from the start" if second.roll_in is None else f"at {setting.at(second.roll_in)}"
        how = "together" if second.stay[0] < first.stay[1] else f"less than {gap} min apart"
        yield Finding(
            "stand",
            [(first.flight, "place"), (second.flight, "place")],
            f"{first.flight} and {second.flight} are on {where} {how} {when}.",
            is_in_place(setting.flight(first)) and is_in_place(setting.flight(second)),
        )
