"""The flight list."""

import csv
import io

from relief_core.clock import to_minute
from relief_core.files.decoding import FilePath, decode, read_bytes
from relief_core.scenario import Flight, Site


def read_flights(path: FilePath, site: Site | None = None) -> tuple[Flight, ...]:
    """Read a flight list in the clean form."""
    site = site or Site()
    return tuple(_flight(row, site) for row in csv.DictReader(io.StringIO(decode(read_bytes(path))[0])))


def _flight(row: dict[str, str], site: Site) -> Flight:
    hours, minutes = row["cargo_time"].split(":")
    keys = ("priority", "reject_cost", "wait_cost", "late_cost", "stranded_cost")
    return Flight(
        name=row["flight"],
        aircraft=site.types[row["aircraft"]],
        eta=to_minute(row["eta"], site.timezone),
        etd=to_minute(row["etd"], site.timezone),
        cargo_time=int(hours) * 60 + int(minutes),
        parked=(float(row["parked_x"]), float(row["parked_y"])) if row.get("parked_x") else None,
        **{key: float(row[key]) for key in keys if row.get(key)},  # type: ignore[arg-type]
    )
