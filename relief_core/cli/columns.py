"""Text in aligned columns."""

import unicodedata
from collections.abc import Collection, Sequence

from relief_core.cli.console import harmless

# One very long name should not push every row's times off the screen.
_WIDEST = 24


def aligned(header: Sequence[str], rows: Sequence[Sequence[str]], *, right: Collection[str] = ()) -> list[str]:
    """The header's line and one for each row. A column that is empty in every row is left out."""
    kept = [index for index in range(len(header)) if any(row[index] for row in rows)]
    cells = [[harmless(row[index]) for index in kept] for row in (header, *rows)]
    widths = [min(_WIDEST, max(map(_width, column))) for column in zip(*cells, strict=True)]

    def padded(cell: str, index: int, width: int) -> str:
        gap = " " * (width - _width(cell))
        return gap + cell if header[index] in right else cell + gap

    return ["  ".join(map(padded, row, kept, widths)).rstrip() for row in cells]


def paragraphs(*blocks: Sequence[str]) -> str:
    """The blocks of lines that are not empty, a blank line apart."""
    return "\n\n".join("\n".join(map(harmless, block)) for block in blocks if block) + "\n"


def _width(text: str) -> int:
    """On a terminal, an accent takes no column and a Chinese character two."""
    letters = (letter for letter in text if unicodedata.category(letter) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in letters)
