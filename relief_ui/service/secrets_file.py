"""secrets.toml as people save it. Streamlit's own reader fails on what Notepad and PowerShell write."""

import codecs
import sys
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from relief_core import InputError


def read_secrets(paths: Iterable[Path]) -> dict[str, Any]:
    """The keys of all these files that exist, the later ones first in rank. Raises InputError for a broken one."""
    found: dict[str, Any] = {}
    for path in paths:
        # Notepad adds .txt to a name, and Windows hides that. Passing over such a file would leave the app open.
        for file in (path.with_name(f"{path.name}.txt"), path):
            found |= _read(file)
    return found


def _read(file: Path) -> dict[str, Any]:
    try:
        values = tomllib.loads(_text(file.read_bytes()))
    except (FileNotFoundError, NotADirectoryError):
        return {}
    except (OSError, UnicodeError, tomllib.TOMLDecodeError) as error:
        mend = 'It should hold a line such as password = "a long phrase", with straight quotation marks.'
        raise InputError(f"{file} cannot be read: {error}. {mend}") from None
    return {key.lower() if key.lower() == "password" else key: value for key, value in values.items()}


def _text(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    # PowerShell's >> adds UTF-16 to a file in any encoding.
    data = data.replace(b"\0", b"")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("mbcs" if sys.platform == "win32" else "cp1252")
