"""What holds for a whole file: its day, its zone and its units, from the user, the headers, a title or a footer."""

import re
from collections.abc import Mapping

from relief_core.files.reader.amounts import MINUTES_IN, TONNES_IN
from relief_core.files.reader.columns import Columns, label_named
from relief_core.files.reader.grid import Grid, stated_days
from relief_core.files.reader.headers import CLOCKS, DATES, NEWER
from relief_core.files.reader.options import ReadOptions
from relief_core.files.reader.reading import Habits
from relief_core.files.reader.stamps import is_date
from relief_core.files.reader.table import Table
from relief_core.files.reader.words import any_of, key, unaccented, which_word
from relief_core.files.reader.zone_words import LOCAL, given_zone, spelled_out, split_zone, zone_of_list, zone_text
from relief_core.model import InputError, Problem, Site, listed, quoted

_UNITS = {"cargo_time": tuple(MINUTES_IN), "tonnes": tuple(TONNES_IN)}
_WEIGHTS_IN = re.compile(rf"{any_of('weights')} (?:\w+ )?(?:in|en) (\w+)")


def list_day(table: Table, grid: Grid, columns: Columns, given: str | None) -> tuple[str, str]:
    """The day of times that have none, and where it is from. Empty unless the file names just one."""
    if given is not None:
        if not is_date(given):
            raise InputError([Problem(f"{quoted(given)} is not a date. Write it as 2027-03-18.", kind="date")])
        return given, "as you said"
    for days, source in (
        ([day for column in ("eta", "sta", "etd") if (day := columns.header(column).day)][:1], "a header"),
        ([day for line in grid.around for day in ([line] if is_date(line) else stated_days(line))], "the file"),
        (stated_days(table.sheet), "the sheet's name"),
    ):
        if days:
            return (days[0], f"as {source} says") if len(set(map(key, days))) == 1 else ("", "")
    return "", ""


def find_habits(
    table: Table, grid: Grid, columns: Columns, site: Site, options: ReadOptions, notes: list[str]
) -> Habits:
    """A zone that cannot be told becomes a problem of `columns`."""
    stated_orders = (columns.header(column).date_order for column in (*CLOCKS, *DATES))
    return Habits(
        from_file=True,
        clean_form=columns.is_clean_form,
        date_order=options.date_order or next(filter(None, stated_orders), None),
        year=options.year,
        zones=_zones(grid, columns, site, options.zone, notes),
        row_zones={} if options.zone else _row_zones(grid, columns, site, notes),
        types=options.types,
        units=_units(grid, columns, options.units, notes),
        headers=columns.sources,
        extras=[column for column in NEWER if columns.sources.get(column) == column],
        ranks=columns.header("priority").ranks or None if options.ranks is None else options.ranks,
        point_is_decimal=table.delimiter != ";",
    )


def _zones(grid: Grid, columns: Columns, site: Site, given: str | None, notes: list[str]) -> dict[str, str]:
    """A zone named for one time column holds for the others, unless they name their own."""
    own = {column: zone for column in (*CLOCKS, *DATES) if (zone := columns.header(column).zone)}
    shared = zone_of_list(grid.around)
    if shared is None and not columns.is_clean_form:
        shared = next(iter(own.values()), None)
    if given is not None:
        shared = given_zone(given)
        # Only where the columns are on two clocks does the user's word leave one of them alone.
        own = {column: zone for column, zone in own.items() if zone == "z" and len(set(own.values())) > 1}
    zones = {}
    for column in CLOCKS:
        zone = own.get(column) or own.get(f"{column}_date") or shared or LOCAL
        if (spelled := _spelled(zone, columns, site)) is None:
            return {}
        if spelled not in (LOCAL, site.timezone):
            zones[column] = spelled
    used = {label: zones.get(column) for column, label in columns.sources.items() if column in CLOCKS}
    for zone in dict.fromkeys(used.values()):
        which = "" if len(set(used.values())) == 1 else f" under {listed(quoted(x) for x in used if used[x] == zone)}"
        if zone is not None:
            notes.append(f"Times{which} were read as {zone_text(zone)}, as {'you said' if given else 'the file says'}.")
        elif site.timezone != "UTC" or shared == LOCAL:
            notes.append(f"Times{which} without an offset or Z were read in the site's zone, {site.timezone}.")
    return zones


def _row_zones(grid: Grid, columns: Columns, site: Site, notes: list[str]) -> dict[int, str]:
    """From a column that names each row's zone."""
    if (label := columns.sources.get("zone")) is None or columns.is_clean_form:
        return {}
    stated = {text: zone for text in set(grid.column(label)) if (zone := split_zone(text)[1])}
    spelled = {text: zone for text in stated if (zone := _spelled(stated[text], columns, site))}
    notes.append(f"Each row's times were read in the zone under {quoted(label)}.")
    return {
        line.number: site.timezone if zone == LOCAL else zone
        for line in grid.lines
        if (zone := spelled.get(line.cells.get(label, "")))
    }


def _spelled(zone: str, columns: Columns, site: Site) -> str | None:
    if (spelled := spelled_out(zone, site.timezone)) is None:
        text = f"The times are in {zone}, which is the name of several zones. Say which zone is meant."
        columns.problems.append(Problem(text, kind="zone"))
    return spelled


def _units(grid: Grid, columns: Columns, given: Mapping[str, str], notes: list[str]) -> dict[str, str]:
    units = {column: unit for column, known in _UNITS.items() if (unit := columns.header(column).unit) in known}
    for header, text in given.items():
        label = columns.sources.get(header) or label_named(header, list(columns.meanings))
        if (column := columns.meanings[label]) not in _UNITS:
            raise InputError(
                f"{quoted(label)} holds neither cargo times nor tonnes, so it takes no unit. Say what it holds."
            )
        if (unit := which_word(text, *_UNITS[column])) is None:
            raise InputError(f"{quoted(label)} cannot be in {quoted(text)}. Choose {listed(_UNITS[column], 'or')}.")
        units[column] = unit
    stated = {which_word(word, *TONNES_IN) for line in grid.around for word in _WEIGHTS_IN.findall(unaccented(line))}
    if "tonnes" in columns.sources and "tonnes" not in units and len(known := list(filter(None, stated))) == 1:
        units["tonnes"] = known[0]
        notes.append(f"Weights without a unit were read in {known[0]}, as the file says.")
    return units
