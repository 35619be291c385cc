"""Reading flight lists, site files and plan files, and writing each in its clean form."""

from relief_core.files.code_pages import CODE_PAGES
from relief_core.files.decoding import decode
from relief_core.files.flights import read_flights, read_list, read_rows, read_time
from relief_core.files.flights_out import TEMPLATE, extra_columns, flights_csv, rows_csv
from relief_core.files.formulas import csv_text
from relief_core.files.keyed import MAX_LIST, Section
from relief_core.files.limits import (
    FIRST_YEAR,
    LAST_YEAR,
    MAX_CELL_CHARACTERS,
    MAX_COLUMNS,
    MAX_COST,
    MAX_FLIGHTS,
    MAX_HANGAR_METRES,
    MAX_TONNES,
    PRIORITY_RANGE,
)
from relief_core.files.plan_json import plan_from_dict, plan_json, plan_to_dict, read_plan, write_plan
from relief_core.files.reader.headers import ACTUALS, COLUMNS, KEEP, SKIP, TIMES, USUAL
from relief_core.files.reader.names import plain_name, unique_names
from relief_core.files.reader.options import ReadOptions
from relief_core.files.reader.reading import Cells
from relief_core.files.reader.source import read_table
from relief_core.files.reader.stamps import is_time_alone, with_date
from relief_core.files.reader.table import ALL_SHEETS, Table, too_many_flights
from relief_core.files.reader.type_names import find_types
from relief_core.files.reader.upload import QUESTIONS, Upload, read_upload
from relief_core.files.site import (
    SITE_FORMAT,
    parse_site,
    read_site,
    site_from_dict,
    site_from_section,
    site_to_dict,
    site_toml,
    zone_names,
)
from relief_core.files.site_places import AREA_KINDS, MAX_PLACES
from relief_core.files.site_resources import MAX_RESOURCE_COUNT, MAX_RESOURCES
from relief_core.files.site_types import AIRCRAFT_METRES

__all__ = [
    "ACTUALS",
    "AIRCRAFT_METRES",
    "ALL_SHEETS",
    "AREA_KINDS",
    "CODE_PAGES",
    "COLUMNS",
    "FIRST_YEAR",
    "KEEP",
    "LAST_YEAR",
    "MAX_CELL_CHARACTERS",
    "MAX_COLUMNS",
    "MAX_COST",
    "MAX_FLIGHTS",
    "MAX_HANGAR_METRES",
    "MAX_LIST",
    "MAX_PLACES",
    "MAX_RESOURCES",
    "MAX_RESOURCE_COUNT",
    "MAX_TONNES",
    "PRIORITY_RANGE",
    "QUESTIONS",
    "SITE_FORMAT",
    "SKIP",
    "TEMPLATE",
    "TIMES",
    "USUAL",
    "Cells",
    "ReadOptions",
    "Section",
    "Table",
    "Upload",
    "csv_text",
    "decode",
    "extra_columns",
    "find_types",
    "flights_csv",
    "is_time_alone",
    "parse_site",
    "plain_name",
    "plan_from_dict",
    "plan_json",
    "plan_to_dict",
    "read_flights",
    "read_list",
    "read_plan",
    "read_rows",
    "read_site",
    "read_table",
    "read_time",
    "read_upload",
    "rows_csv",
    "site_from_dict",
    "site_from_section",
    "site_to_dict",
    "site_toml",
    "too_many_flights",
    "unique_names",
    "with_date",
    "write_plan",
    "zone_names",
]
