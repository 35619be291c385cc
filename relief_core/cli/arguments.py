"""The commands and their flags."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from typing import NoReturn

from relief_core.cli.console import harmless
from relief_core.files import FIRST_YEAR, LAST_YEAR, MAX_TONNES, PRIORITY_RANGE
from relief_core.model import quoted
from relief_core.planners import METHODS

_WEEK_MINUTES = 7 * 24 * 60
_WEEK_SECONDS = 60 * _WEEK_MINUTES
_STATUSES = "Exit status: 0 done, 1 check found a broken rule, 2 bad input, 3 no plan within the time limit."


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {harmless(message)}\nFor help, run: {self.prog} --help\n")


def parser() -> ArgumentParser:
    """Flags may not be shortened: a later flag would make a script's short form ambiguous."""
    top = _Parser(
        prog="relief",
        description="Runway, parking and unloading plans for a relief airport.",
        epilog=_STATUSES,
        allow_abbrev=False,
    )
    commands = top.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, purpose, add_arguments in (
        ("app", "start the web app", _app),
        ("plan", "plan a flight list", _plan),
        ("check", "name each rule that a plan breaks", _check),
        ("read", "print a flight list in the clean form", _read),
        ("limits", "show what limits the airport: tonnes by day, and how full each part is by the hour", _limits),
        ("stress", "replay a plan with random delays, to show how fragile it is", _stress),
        ("upgrades", "show what one more stand, team, loader or runway would gain", _upgrades),
        ("slot", "offer landing times for one more flight", _slot),
    ):
        description = f"{purpose.capitalize()}."
        add_arguments(commands.add_parser(name, help=purpose, description=description, allow_abbrev=False))
    return top


def _app(command: ArgumentParser) -> None:
    command.add_argument("--port", type=_number(int, 1, 65535), default=8501, metavar="N", help="default: 8501")
    command.add_argument(
        "--host", default="127.0.0.1", metavar="ADDRESS", help="default: 127.0.0.1, which only this computer can reach"
    )


def _plan(command: ArgumentParser) -> None:
    _inputs(command)
    command.add_argument("--method", choices=METHODS, default="auto", help="default: auto; the others are the paper's")
    command.add_argument(
        "--grid",
        type=_number(int, 1, _WEEK_MINUTES),
        metavar="MINUTES",
        help="time step of the paper's methods, from the earliest ETA; default: 60 for full, none for two-stage",
    )
    _time_limit(command, None, "default: 10 for auto, 60 for the others")
    _seed(command)
    command.add_argument("--from-plan", metavar="PLAN.json", help="revise this plan, changing as little as possible")
    _now(command)
    _output(command, "table", "json", "csv", "xlsx", "html")


def _check(command: ArgumentParser) -> None:
    _inputs(command, with_plan=True)
    command.add_argument("--from-plan", metavar="PLAN.json", help="the earlier plan, whose past must be kept")
    _now(command)


def _read(command: ArgumentParser) -> None:
    _inputs(command)
    _output(command, "csv")


def _limits(command: ArgumentParser) -> None:
    _inputs(command, with_plan=True)
    _output(command, "table", "json")


def _stress(command: ArgumentParser) -> None:
    _inputs(command, with_plan=True)
    for flag, default, what in (("--arrival-delay", 10, "arrival"), ("--cargo-delay", 5, "cargo work")):
        command.add_argument(
            flag,
            type=_number(float, 0, _WEEK_MINUTES),
            default=default,
            metavar="MINUTES",
            help=f"mean delay of each {what}; default: {default}",
        )
    command.add_argument("--replays", type=_number(int, 1, 20_000), default=1000, metavar="N", help="default: 1000")
    _seed(command)
    _output(command, "table", "json")


def _upgrades(command: ArgumentParser) -> None:
    _inputs(command, with_plan=True)
    _time_limit(command, 1, "for each step; default: 1")
    _output(command, "table", "json")


def _slot(command: ArgumentParser) -> None:
    _inputs(command, with_plan=True)
    command.add_argument("--aircraft", required=True, metavar="TYPE", help="its type, such as C130")
    command.add_argument("--earliest", required=True, metavar="TIME", help="the earliest that it can land")
    command.add_argument("--latest", metavar="TIME", help="the latest that it can land")
    command.add_argument("--cargo-time", metavar="H:MM", help="default: the site's usual time for its size")
    command.add_argument("--tonnes", type=_number(float, 0, MAX_TONNES), metavar="N", help="its cargo")
    command.add_argument("--priority", type=_number(float, *PRIORITY_RANGE), default=1, metavar="N", help="default: 1")
    _now(command)
    _output(command, "table", "json")


def _inputs(command: ArgumentParser, *, with_plan: bool = False) -> None:
    command.add_argument("flights", metavar="FLIGHTS", help="the flight list: CSV, TSV or XLSX")
    if with_plan:
        command.add_argument("plan", metavar="PLAN.json", help="a plan for these flights")
    command.add_argument("--site", metavar="FILE", help="places, runways, teams, costs and time zone, as TOML")
    command.add_argument("--site-encoding", metavar="NAME", help="the site file's, where it is guessed wrongly")
    reading = command.add_argument_group("reading the flight list")
    reading.add_argument("--date-order", choices=("dmy", "mdy"), help="whether 08/03 is 8 March (dmy) or August 3")
    reading.add_argument("--year", type=_number(int, FIRST_YEAR, LAST_YEAR), metavar="N", help="of dates without one")
    reading.add_argument("--sheet", metavar="NAME", help="the workbook's sheet, or all: each that holds flights")
    reading.add_argument("--encoding", metavar="NAME", help="such as utf-8 or cp1251")
    reading.add_argument("--date", metavar="DATE", help="the day of times that have none, such as 2027-03-18")
    reading.add_argument("--zone", metavar="NAME", help="the zone of the list's times, if not the site's")
    reading.add_argument("--airport", metavar="CODE", help="which airport a list of legs is for")
    for flag, form, example, what in (
        ("--column", "HEADER=MEANING", "Kennung=flight", "what a column holds"),
        ("--type", "NAME=CODE", "HK 850=H25B", "what a type's name means"),
        ("--unit", "COLUMN=UNIT", "Payload=kg", "hours, minutes, t, kg or lb"),
    ):
        note = f'{what}, such as "{example}"; may be repeated'
        reading.add_argument(flag, type=_pair(form, example), action="append", default=[], metavar=form, help=note)
    reading.add_argument("--ranks", action="store_true", help="the priority column holds ranks: 1 is most urgent")
    reading.add_argument(
        "--skip-bad-rows", action="store_true", help="go on without the rows that cannot be read, and name them"
    )


def _time_limit(command: ArgumentParser, default: float | None, note: str) -> None:
    seconds = _number(float, 0, _WEEK_SECONDS)
    command.add_argument("--time-limit", type=seconds, default=default, metavar="SECONDS", help=note)


def _seed(command: ArgumentParser) -> None:
    command.add_argument("--seed", type=_number(int, 0, 2**32 - 1), default=0, metavar="N", help="default: 0")


def _now(command: ArgumentParser) -> None:
    command.add_argument(
        "--now",
        metavar="TIME",
        help="all before this time has happened: 2027-03-08T14:00, in the site's zone unless it has an offset",
    )


def _output(command: ArgumentParser, *formats: str) -> None:
    command.set_defaults(formats=formats)
    if len(formats) > 1:
        command.add_argument("--format", choices=formats, help=f"default: from the extension of -o, else {formats[0]}")
    command.add_argument("-o", "--output", metavar="FILE", help="write the result to this file")


def _number(kind: type[int] | type[float], low: float, high: float) -> Callable[[str], float]:
    def convert(text: str) -> float:
        try:
            if low <= kind(text) <= high:
                return kind(text)
        except ValueError:
            pass
        noun = "whole number" if kind is int else "number"
        raise ArgumentTypeError(f"{quoted(text)} cannot be used. Give a {noun} from {low} to {high}.")

    return convert


def _pair(form: str, example: str) -> Callable[[str], tuple[str, str]]:
    def convert(text: str) -> tuple[str, str]:
        name, _, value = text.rpartition("=")
        if not name.strip() or not value.strip():
            raise ArgumentTypeError(f'{quoted(text)} cannot be used. Write {form}, such as "{example}".')
        return name.strip(), value.strip()

    return convert
