"""From the files and times named on the command line to the planner's objects."""

from argparse import Namespace
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from relief_core.checker import check
from relief_core.cli.console import say
from relief_core.files import Cells, ReadOptions, Section, read_list, read_plan, read_site
from relief_core.model import InputError, Minute, Plan, Problem, Scenario, Site

_FLAG_HINTS = {
    "date-order": "To say which, add --date-order dmy (day first) or --date-order mdy (month first).",
    "column": 'To say which column it is, add a flag such as --column "Kennung=flight".',
    "date": "To give the day of all such times, add a flag such as --date 2027-03-18.",
    "airport": "To say which, add --airport and its code.",
    "type": 'To say what a name means, add --type "NAME=CODE". A new type goes in the site file.',
    "unit": 'To give the unit, add --unit "COLUMN=UNIT", with hours, minutes, t, kg or lb.',
    "zone": "To give the zone, add a flag such as --zone Asia/Kathmandu.",
    "cell": "To go on without the rows that cannot be read, add --skip-bad-rows.",
}


def load_scenario(options: Namespace) -> Scenario:
    reading, site = load_list(options)
    return Scenario(tuple(reading.flights), site)


def load_list(options: Namespace) -> tuple[Cells, Site]:
    """Each assumption that the reader makes goes to standard error."""
    site = Site()
    if options.site is not None:
        with _naming(options.site):
            site = read_site(options.site, encoding=options.site_encoding, on_note=_note)
    answers = ReadOptions(
        date_order=options.date_order,
        year=options.year,
        encoding=options.encoding,
        sheet=options.sheet,
        date=options.date,
        airport=options.airport,
        zone=options.zone,
        ranks=options.ranks or None,
        skip_bad_rows=options.skip_bad_rows,
        columns=dict(options.column),
        types=dict(options.type),
        units=dict(options.unit),
    )
    with _naming(options.flights, _FLAG_HINTS):
        return read_list(options.flights, site, answers, _note), site


def _note(text: str) -> None:
    say(f"Note: {text}")


def load_plan(path: str) -> Plan:
    with _naming(path):
        return read_plan(path)


def load_valid_plan(path: str, scenario: Scenario) -> Plan:
    """For the analyses, whose figures would mean nothing for a plan that breaks a rule."""
    plan = load_plan(path)
    if faults := check(scenario, plan):
        raise InputError(
            f"{path} does not suit this flight list and site. {faults[0]} "
            "Give the files it was made from, or plan again; relief check lists every fault."
        )
    return plan


def load_past(options: Namespace, site: Site) -> tuple[Plan | None, Minute | None]:
    """The values of --from-plan and --now."""
    flags = Section({"--now": options.now})
    now = flags.time("--now", site.timezone)
    if flags.problems:
        raise InputError(flags.problems)
    if options.from_plan is not None:
        return load_plan(options.from_plan), now
    if now is not None:
        say("Warning: without --from-plan, only the actual times in the flight list count as having happened.")
    return None, now


@contextmanager
def _naming(path: str, hints: Mapping[str, str] | None = None) -> Iterator[None]:
    """Say which file each problem is in, and add the hint for each kind."""
    try:
        yield
    except InputError as error:
        texts = [text if f"“{path}”" in text else f"{path}: {text}" for text in map(str, error.problems)]
        texts += [hint for kind, hint in (hints or {}).items() if any(p.kind == kind for p in error.problems)]
        raise InputError(map(Problem, texts)) from None
