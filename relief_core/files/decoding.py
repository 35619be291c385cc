"""From a file to its text."""

import codecs
import re
from os import PathLike
from pathlib import Path
from typing import TypeAlias

from charset_normalizer import from_bytes

from relief_core.files.limits import MAX_FILE_BYTES
from relief_core.model import InputError, quoted

FilePath: TypeAlias = str | PathLike[str]

CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp949": "Korean",
    "cp950": "Traditional Chinese",
}
_LATIN_PAGES = ("cp1252", "cp1250", "cp1254", "cp1257")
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
    check_size(data)
    note = None
    if isinstance(data, str):
        text = data.encode("utf-8", "replace").decode()
    elif known := _marked_encoding(data) or encoding or _unmarked_utf16(data):
        text = _decode_as(data, known)
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text, note = _decode_code_page(data)
    # Old Windows tools end a file with Ctrl-Z.
    return text.replace("\ufeff", "").rstrip("\x1a\0"), note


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


def _decode_code_page(data: bytes) -> tuple[str, str]:
    """Accents among plain letters are too little to tell Latin pages apart; whole words in another script do."""
    words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\xff ]{0,40}", data)[:200])
    pages = list(_LATIN_PAGES)
    if re.search(rb"[\x80-\xff]{4}", words):
        scripts = [page for page in CODE_PAGES if page not in _LATIN_PAGES]
        pages[:0] = [match.encoding for match in from_bytes(words, cp_isolation=scripts) if match.encoding in scripts]
    for page in pages:
        try:
            text = data.decode(page)
        except UnicodeDecodeError:
            continue
        odd = re.search(r"[^\x00-\x7f]", text)
        sample = text[max(0, odd.start() - 10) : odd.end() + 10] if odd else ""
        return text, (
            f"The file does not say its encoding. It was read as {CODE_PAGES[page]} ({page}), which gives "
            f"{quoted(sample)}. If those letters are wrong, choose another encoding."
        )
    raise InputError("The file is not text in any known encoding. Save it as CSV UTF-8 or XLSX.")
