"""From the files and times named on the command line to the planner's objects."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager

from relief_core.checker import check
from relief_core.cli.console import say
from relief_core.files import OPEN_ORDER, Section, read_flights, read_plan, read_site
from relief_core.model import InputError, Minute, Plan, Problem, Scenario, Site

_FLAG_HINTS = {
    OPEN_ORDER: "To say which, add --date-order dmy (day first) or --date-order mdy (month first).",
    "No column holds": 'To say which column it is, add a flag such as --column "Rufzeichen=flight".',
}


def load_scenario(options: Namespace) -> Scenario:
    """Each assumption that the reader makes goes to standard error."""
    site = Site()
    if options.site is not None:
        with _naming(options.site):
            site = read_site(options.site)
    with _naming(options.flights):
        flights = read_flights(
            options.flights,
            site,
            date_order=options.date_order,
            year=options.year,
            encoding=options.encoding,
            sheet=options.sheet,
            columns=dict(options.column),
            on_note=lambda note: say(f"Note: {note}"),
        )
    return Scenario(flights, site)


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
def _naming(path: str) -> Iterator[None]:
    """Say which file each problem is in."""
    try:
        yield
    except InputError as error:
        texts = [text if f"“{path}”" in text else f"{path}: {text}" for text in map(str, error.problems)]
        texts += [hint for sign, hint in _FLAG_HINTS.items() if any(sign in text for text in texts)]
        raise InputError(map(Problem, texts)) from None
