"""TOML as people type it, and as they like to read it."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from typing import Any

import tomli_w

from relief_core.files.keyed import TypedFloat
from relief_core.model import InputError, quoted

# Strings and comments come first, so that nothing within them is touched.
_SLIPS = re.compile(
    r"""
      (?P<kept> "{3}[\s\S]*?"{3} | '{3}[\s\S]*?'{3} | "(?:\\.|[^"\\\n])*" | '[^'\n]*' | \#.* )
    | [“„«](?P<curly>[^“”«»"\n]{0,200})[”“»"] | ‘(?P<single>[^’\n]{0,200})’
    | (?P<key>\b(?:name|group|code|kind|needed_by|curfew|timezone|size|planform)[^\S\n]*=[^\S\n]*)
      (?P<bare>\w[^\n\#"'=,\[\]{}]{0,200})(?=\#|$)
    | (?P<minute>\d{4}-\d\d-\d\d[T\ ]\d\d:\d\d)(?!:)
    | \b(?P<truth>True|False|TRUE|FALSE|[Yy]es|[Nn]o)\b
    | (?P<space>[^\S\n]|\u200b|^`{3}\w*)
    """,
    re.VERBOSE | re.MULTILINE,
)
_HINTS = {
    r"=\s*\d+,\d+\s*(#|$)": "Write numbers without commas, as 2.5 or 10000.",
    r"=\s*[\d.]+\s*[^\W\d]+\s*(#|$)": "Give the number alone: in metres, minutes or tonnes.",
    r"^\s*\w+\s*:": "Put = between a key and its value.",
}
_GENERAL_HINT = "Write numbers as 2.5, text in straight quotation marks, and times as 2027-03-08 22:00:00."


def read_toml(text: str, what: str) -> dict[str, Any]:
    """Slips that can mean only one thing are mended: curly or missing quotation marks, a time without seconds."""
    text = re.sub(r"\r+\n?", "\n", text) + "\n"
    try:
        try:
            return tomllib.loads(text, parse_float=TypedFloat)
        except tomllib.TOMLDecodeError:
            return tomllib.loads(_SLIPS.sub(_mended, text), parse_float=TypedFloat)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{what} is not valid TOML. {_located(str(error), text)}") from None
    except (ValueError, RecursionError):
        raise InputError(f"{what} is not valid TOML: a number is too long, or brackets lie too deep.") from None


def _mended(found: re.Match[str]) -> str:
    match found.lastgroup:
        case "curly" | "single" | "bare" as slip:
            return " ".join((found["key"] or "").split()) + _value(found[slip].strip())
        case "minute":
            return f"{found[0]}:00"
        case "truth":
            return "true" if found[0].lower() in ("true", "yes") else "false"
        case "space":
            return " "
    return found[0]


def _located(complaint: str, text: str) -> str:
    if (place := re.search(r"at line (\d+)", complaint)) is None:
        return "It ends too soon. Close the last bracket or quotation mark."
    line = text.split("\n")[int(place[1]) - 1][:500]
    if complaint.startswith("Cannot"):
        hint = "This is given twice. Keep one, or start each further entry with its own header, such as [[stands]]."
    else:
        hint = next((hint for sign, hint in _HINTS.items() if re.search(sign, line)), _GENERAL_HINT)
    return f"Line {place[1]} reads {quoted(line)}. {hint}"


def write_toml(data: Mapping[str, Any]) -> str:
    """Each entry of a list of tables gets a [[header]], so that more can be added by hand."""
    return "".join(_lines(data, ""))


def _lines(table: Mapping[str, Any], path: str) -> Iterator[str]:
    def is_tables(value: object) -> bool:
        return isinstance(value, list) and bool(value) and isinstance(value[0], Mapping)

    for key, value in table.items():
        is_header = is_tables(value) or (not path and isinstance(value, Mapping))
        if not is_header:
            yield f"{key} = {_value(value)}\n"
    for key, value in table.items():
        if is_tables(value):
            for entry in value:
                yield f"\n[[{path}{key}]]\n"
                yield from _lines(entry, f"{path}{key}.")
        elif not path and isinstance(value, Mapping):
            yield f"\n[{key}]\n"
            yield from _lines(value, f"{key}.")


def _value(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, Mapping):
        return f"{{ {', '.join(f'{key} = {_value(each)}' for key, each in value.items())} }}"
    return tomli_w.dumps({"v": value}).removeprefix("v = ").removesuffix("\n")
