"""The user's answers to what a file does not say."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from typing import Any


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """`columns` maps headers to meanings, `units` headers to units, and `types` names to codes.

    `date` is the day of times that have none, and `airport` the one that a list of legs is for. With `ranks` left as
    None, the header and the cells decide.
    """

    date_order: str | None = None
    year: int | None = None
    encoding: str | None = None
    sheet: str | None = None
    date: str | None = None
    airport: str | None = None
    zone: str | None = None
    ranks: bool | None = None
    skip_bad_rows: bool = False
    columns: Mapping[str, str] = field(default_factory=dict)
    types: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)

    def to_dict(self) -> dict[str, Any]:
        """The answers that were given, as JSON can hold them."""
        return {name: value for name, value in asdict(self).items() if value != getattr(ReadOptions(), name)}

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "ReadOptions":
        """What is no answer of the right kind is passed over: it would only be asked again."""
        kinds = {"year": int, "ranks": bool, "skip_bad_rows": bool, "columns": dict, "types": dict, "units": dict}
        answers = {
            each.name: value
            for each in fields(cls)
            if type(value := data.get(each.name)) is kinds.get(each.name, str)
            and not (isinstance(value, dict) and any(type(text) is not str for text in (*value, *value.values())))
        }
        return cls(**answers)  # type: ignore[arg-type]
