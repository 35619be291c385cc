"""From a file to its text."""

import codecs
from os import PathLike
from pathlib import Path
from typing import TypeAlias

from relief_core.files.code_pages import Guess, guess_code_page
from relief_core.files.limits import MAX_FILE_BYTES
from relief_core.model import InputError, quoted

FilePath: TypeAlias = str | PathLike[str]

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def read_bytes(path: FilePath) -> bytes:
    """The file's content, unless it is missing, unreadable or too large."""
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"The file “{path}” cannot be opened: {reason}. Check its name and folder.") from None
    check_size(data)
    return data


def check_size(data: bytes | str) -> None:
    """Refuse input past the size limit."""
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than {MAX_FILE_BYTES // 2**20} MB. Remove what is not needed from it.")


def decode(data: bytes | str, encoding: str | None = None) -> tuple[str, str | None]:
    """The text, and a note if its encoding had to be assumed. A byte-order mark outranks `encoding`."""
    text, guess = decode_with_guess(data, encoding)
    return text, guess and guess.note


def decode_with_guess(data: bytes | str, encoding: str | None) -> tuple[str, Guess | None]:
    check_size(data)
    guess = None
    if isinstance(data, str):
        text = data.encode("utf-8", "replace").decode()
    elif known := _marked_encoding(data) or encoding or _unmarked_utf16(data):
        text = _decode_as(data, known)
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            guess = guess_code_page(data)
            text = data.decode(guess.page)
    # Old Windows tools end a file with Ctrl-Z.
    return text.replace("\ufeff", "").rstrip("\x1a\0"), guess


def _marked_encoding(data: bytes) -> str | None:
    return next((name for mark, name in _MARKS if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    start = data[:2000]
    for name, zeros, others in (("utf-16-le", start[1::2], start[::2]), ("utf-16-be", start[::2], start[1::2])):
        if zeros.count(0) > len(zeros) / 2 and others.count(0) < len(others) / 10:
            return name
    return None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding).encode().decode()
    except UnicodeError:
        raise InputError(f"The file is not {encoding} text. Choose its encoding, or save it as CSV UTF-8.") from None
    except (LookupError, ValueError):
        raise InputError(f"There is no encoding {quoted(encoding)}. Try utf-8, utf-16 or cp1252.") from None
