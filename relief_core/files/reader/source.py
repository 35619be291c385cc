"""From a file of any kind, or pasted text, to a table."""

from relief_core.files.decoding import check_size
from relief_core.files.reader.delimited import read_delimited
from relief_core.files.reader.table import Table
from relief_core.model import InputError

_OTHER_FORMATS = {b"\xd0\xcf\x11\xe0": "an old or password-protected Excel file", b"%PDF": "a PDF file"}


def read_table(data: bytes | str, encoding: str | None, sheet: str | None) -> Table:
    """Raises InputError if it is no table at all, or too large."""
    check_size(data)
    if isinstance(data, bytes):
        if data.startswith(b"PK\x03\x04"):
            from relief_core.files.reader.spreadsheet import read_spreadsheet

            return read_spreadsheet(data, sheet)
        if kind := next((kind for mark, kind in _OTHER_FORMATS.items() if data.startswith(mark)), None):
            raise InputError(f"This is {kind}. Save the list as XLSX without a password, or as CSV.")
    return read_delimited(data, encoding)
