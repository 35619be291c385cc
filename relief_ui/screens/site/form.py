"""Fields that change the site at once. Each change passes the site file's own reader."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from relief_core import InputError
from relief_core.files import site_from_dict, site_to_dict
from relief_ui.service.workspace import Desk
from relief_ui.shell.theme import lines

Path = tuple[str | int, ...]
_REFUSAL = "site-refusal-text"


class SiteForm:
    def __init__(self, desk: Desk) -> None:
        self.desk, self.site, self.locked = desk, desk.site, desk.view_only
        self._data = site_to_dict(desk.site)

    def change(self, edit: Callable[[dict[str, Any]], object]) -> None:
        """For a callback. `edit` changes the tables of the site file in place, and may raise InputError."""
        data = site_to_dict(self.desk.site)
        try:
            edit(data)
            self.desk.change_site(site_from_dict(data))
        except InputError as error:
            self.refuse(error)

    def refuse(self, error: InputError) -> None:
        st.session_state[_REFUSAL] = [str(problem) for problem in error.problems[:10]]

    def show_refusal(self) -> None:
        if messages := st.session_state.pop(_REFUSAL, None):
            st.error(lines([*messages, "The site is as it was."]))

    def number(self, label: str, path: Path, low: float, high: float, step: float, **options: Any) -> None:
        """Whole numbers if `step` is an int. With a `placeholder`, it may be left empty."""
        kind, key = type(step), self._key(path)
        value = self._value(path)
        st.session_state[key] = None if value is None else kind(value)
        options |= {"value": None} if "placeholder" in options else {}
        options |= {"format": "%.10g"} if kind is float else {}
        st.number_input(
            label,
            kind(low),
            kind(high),
            step=step,
            key=key,
            on_change=self._take,
            args=(path,),
            disabled=self.locked,
            **options,
        )

    def text(self, label: str, path: Path, convert: Callable[[str], str] = str, **options: Any) -> None:
        st.session_state[self._key(path)] = self._value(path) or ""
        st.text_input(
            label, key=self._key(path), on_change=self._take, args=(path, convert), disabled=self.locked, **options
        )

    def _take(self, path: Path, convert: Callable[[Any], Any] = lambda value: value) -> None:
        value = st.session_state[self._key(path)]

        def edit(data: dict[str, Any]) -> None:
            _parent(data, path)[path[-1]] = None if value in (None, "") else convert(value)

        self.change(edit)

    def _value(self, path: Path) -> Any:
        parent = _parent(self._data, path)
        return parent.get(path[-1]) if isinstance(parent, dict) else parent[path[-1]]

    @staticmethod
    def _key(path: Path) -> str:
        return "-".join(map(str, ("site", *path)))


def _parent(data: Any, path: Path) -> Any:
    for step in path[:-1]:
        data = data[step]
    return data
