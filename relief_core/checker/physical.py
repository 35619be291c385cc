"""The rules of ground and time together, for whole or unfinished visits."""

from collections.abc import Iterator, Mapping, Sequence

from relief_core.checker.airside import check_apron, check_runways
from relief_core.checker.areas import check_areas
from relief_core.checker.finding import Finding, Setting
from relief_core.checker.flight import check_place, check_sequence
from relief_core.checker.resources import check_resources
from relief_core.checker.stands import check_stands
from relief_core.model import Minute, Period, Scenario, Violation, Visit, work_period


def findings(setting: Setting, visits: Sequence[Visit], work: Mapping[str, Period] | None = None) -> Iterator[Finding]:
    """An unfinished visit has None for its later times; `work` then says whose cargo work has begun."""
    if work is None:
        work = {
            v.flight: spell for v in visits if v.takeoff is not None and (spell := work_period(setting.flight(v), v))
        }
    for visit in visits:
        yield from check_sequence(setting, visit)
        yield from check_place(setting, visit)
    yield from check_areas(setting, visits)
    yield from check_stands(setting, visits)
    yield from check_resources(setting, work)
    yield from check_runways(setting, visits)
    yield from check_apron(setting, visits)


def check_visits(
    scenario: Scenario, visits: Sequence[Visit], now: Minute | None = None, *, excuse: bool = True
) -> Iterator[Violation]:
    """The rules of ground and time that any of the scenario's flights break, but for those that facts excuse."""
    found = findings(Setting(scenario, now), visits)
    return (finding.violation for finding in found if not (excuse and finding.excused))
