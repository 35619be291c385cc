"""Standard output and error, whatever their encoding, and whether or not anyone still reads them."""

import codecs
import errno
import io
import os
import re
import stat
import sys
from contextlib import suppress
from typing import TextIO

from relief_core.model import InputError

# Control codes, line separators, and the marks that reverse the text after them.
_HARMFUL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_PLAIN = str.maketrans({"“": '"', "”": '"', "‘": "'", "’": "'", "…": "...", "–": "-", "—": "-", "×": "x"})
# Windows reports a closed pipe as an invalid argument.
_READER_GONE = (errno.EPIPE, errno.EINVAL)


def harmless(text: str) -> str:
    """One line, with whatever a terminal would obey written out: `\\x1b`."""
    return _HARMFUL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def prepare_streams() -> None:
    """Spell out the characters that a stream's encoding lacks."""
    codecs.register_error("spell_out", _spell_out)
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, io.TextIOWrapper(io.BytesIO(), encoding="utf-8"))
        if isinstance(stream := getattr(sys, name), io.TextIOWrapper):
            stream.reconfigure(errors="spell_out")


def say(line: str) -> None:
    """One line of progress, warning or error."""
    try:
        print(harmless(line), file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


def show(result: str, *, as_data: bool = False) -> None:
    """Write a result. Data that goes to a file or a pipe is exact, and UTF-8 in any locale.

    A byte-order mark is for a file that Excel may open. A program at the end of a pipe would take it for text.
    """
    try:
        if as_data and isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
            data = result if _is_file(sys.stdout) else result.removeprefix("\ufeff")
            sys.stdout.buffer.write(data.encode(errors="backslashreplace"))
        else:
            sys.stdout.write("\n".join(map(harmless, re.split("\r?\n", result.removeprefix("\ufeff")))))
        sys.stdout.flush()
    except OSError as error:
        _discard(sys.stdout)
        if error.errno not in _READER_GONE:
            raise InputError(f"The result cannot be written: {error.strerror}.") from None


def flush_streams() -> None:
    """Leave nothing for Python to flush as it exits, when a closed pipe would make it complain."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            _discard(stream)


def _is_file(stream: TextIO) -> bool:
    try:
        return stat.S_ISREG(os.fstat(stream.fileno()).st_mode)
    except OSError:
        return False


def _discard(stream: TextIO) -> None:
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end]
    return lacking.translate(_PLAIN).encode("ascii", "backslashreplace").decode(), error.end
