"""Where a result goes: standard output, or a file that is replaced whole or not at all."""

import os
import secrets
import shutil
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from relief_core.cli.console import say, show
from relief_core.model import InputError

_FORMAT_OF_SUFFIX = {".txt": "table", ".json": "json", ".csv": "csv", ".xlsx": "xlsx", ".html": "html", ".htm": "html"}


class Destination:
    """Made before the work starts, so that a file which cannot be written is refused at once."""

    def __init__(self, options: Namespace) -> None:
        self._name: str | None = None if options.output == "-" else options.output
        self.format = self._format(options.formats, getattr(options, "format", None))
        if self._name is None:
            if self.format in ("xlsx", "html"):
                raise InputError(f"The format {self.format} needs a file. Add -o plan.{self.format}.")
            return
        with self._refusing():
            given = Path(self._name)
            # A device or a pipe is written to, never replaced.
            self._in_place = given.exists() and not given.is_file() and not given.is_dir()
            self._path = given if self._in_place else Path(os.path.realpath(given))
            if self._in_place:
                return
            if self._path.exists():
                self._spare_inputs(options)
                self._path.open("ab").close()
            elif self._name.endswith(("/", os.sep)):
                raise InputError(f"“{self._name}” names a folder. Add a file name to it.")
            with self._draft() as draft:
                draft.touch(exist_ok=False)

    def write(self, result: str | bytes) -> None:
        if self._name is None:
            assert isinstance(result, str)
            show(result, as_data=self.format != "table")
            return
        data = result.encode(errors="backslashreplace") if isinstance(result, str) else result
        with self._refusing():
            if self._in_place:
                self._path.write_bytes(data)
            else:
                self._replace(data)
        say(f"Wrote {self._name}")

    def _format(self, offered: tuple[str, ...], chosen: str | None) -> str:
        if chosen or self._name is None:
            return chosen or offered[0]
        suffix = Path(self._name).suffix.lower()
        implied = _FORMAT_OF_SUFFIX.get(suffix)
        if implied in offered:
            return implied
        if implied not in (None, "table"):
            raise InputError(f"This command writes no {suffix} file. Its formats are: {', '.join(offered)}.")
        # Only JSON can be checked or revised later.
        return "json" if "json" in offered else offered[0]

    def _spare_inputs(self, options: Namespace) -> None:
        """The plan of --from-plan is not among them: it may be revised in place."""
        for source in (options.flights, options.site, getattr(options, "plan", None)):
            if source and Path(source).exists() and self._path.samefile(source):
                raise InputError(f"“{self._name}” is an input, and would be lost. Give -o another name.")

    def _replace(self, data: bytes) -> None:
        with self._draft() as draft:
            with draft.open("xb") as file:
                if self._path.exists():
                    shutil.copymode(self._path, draft)
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self._path)

    @contextmanager
    def _draft(self) -> Iterator[Path]:
        draft = self._path.with_name(f".relief-{secrets.token_hex(6)}.tmp")
        try:
            yield draft
        finally:
            draft.unlink(missing_ok=True)

    @contextmanager
    def _refusing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(
                f"The file “{self._name}” cannot be written: {error.strerror}. "
                "Check its folder, and that no other program has it open."
            ) from None
