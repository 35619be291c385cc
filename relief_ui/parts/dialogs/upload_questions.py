"""What the reader cannot tell by itself: columns, sheet, encoding, year, the order of dates, unknown aircraft."""

import hashlib
from dataclasses import replace
from typing import Any

import streamlit as st

from relief_core import InputError, Site
from relief_core.files import (
    AIRCRAFT_METRES,
    CODE_PAGES,
    FIRST_YEAR,
    KEEP,
    LAST_YEAR,
    ReadOptions,
    Upload,
    read_upload,
    site_from_dict,
    site_to_dict,
)
from relief_ui.parts.labels import LOOKS, type_label
from relief_ui.shell.theme import lines, plain

_MEANINGS = {KEEP: "Just carry it along"} | {key: title for key, (title, _, _) in LOOKS.items()}
_MEANINGS |= {"date": "Date of both times", "eta_date": "Date of the ETA", "etd_date": "Date of the ETD"}
_ORDERS = {"dmy": "Day first: 08/03 is 8 March", "mdy": "Month first: 08/03 is 3 August"}
_MOST_TYPES = 6


def read_with_answers(data: bytes | str, site: Site) -> tuple[Upload, Site, bool]:
    """Ask, and read with the answers so far. Also gives the site with any new types, and whether an answer is owed."""
    # Answers belong to one file.
    prefix = "upload-" + hashlib.sha256(data if isinstance(data, bytes) else data.encode(errors="replace")).hexdigest()

    def answer(name: str) -> Any:
        return st.session_state.get(f"{prefix}-{name}")

    options = ReadOptions(sheet=answer("sheet"), encoding=answer("encoding"), year=answer("year"))
    upload = plain_reading = read_upload(data, site, options)
    chosen = {header: meaning for header in upload.columns.meanings if (meaning := answer(f"column-{header}"))}
    changed = {header: meaning for header, meaning in chosen.items() if meaning != upload.columns.meanings[header]}
    options = replace(options, columns=changed, date_order=answer("order"))
    if changed or options.date_order:
        upload = read_upload(data, site, options)
    if upload.columns.problems:
        st.warning(lines(problem.message for problem in upload.columns.problems))
    asks_order = any(problem.kind == "date-order" for problem in upload.problems)
    if asks_order:
        st.warning("The dates could be day first or month first. Say which.")
    if asks_order or options.date_order or any(note.startswith("Dates were read") for note in upload.notes):
        st.radio("Order of dates", _ORDERS, None, _ORDERS.__getitem__, key=f"{prefix}-order", horizontal=True)
    with st.expander("Change how it is read", expanded=bool(plain_reading.columns.problems)):
        _ask_options(plain_reading, prefix)
    if upload.cells.unknown_types:
        site, meant = _ask_types(list(upload.cells.unknown_types)[:_MOST_TYPES], site, prefix)
        upload = read_upload(data, site, replace(options, types=meant))
    return upload, site, asks_order


def _ask_options(upload: Upload, prefix: str) -> None:
    keys = list(_MEANINGS)
    with st.container(horizontal=True):
        for header, meaning in upload.columns.meanings.items():
            label = plain(f"{header[:30]} ({upload.columns.examples[header][:16]})")
            st.selectbox(
                label, keys, keys.index(meaning), _MEANINGS.__getitem__, key=f"{prefix}-column-{header}", width=215
            )
    with st.container(horizontal=True):
        if len(upload.table.sheets) > 1:
            st.selectbox(
                "Sheet", upload.table.sheets, None, key=f"{prefix}-sheet", placeholder="The likeliest", width=215
            )
        elif not upload.table.sheets:
            st.selectbox(
                "Encoding",
                CODE_PAGES,
                None,
                CODE_PAGES.__getitem__,
                key=f"{prefix}-encoding",
                placeholder="The likeliest",
                width=215,
            )
        st.number_input(
            "Year of dates without one",
            FIRST_YEAR,
            LAST_YEAR,
            None,
            key=f"{prefix}-year",
            placeholder="The nearest",
            width=215,
        )


def _ask_types(names: list[str], site: Site, prefix: str) -> tuple[Site, dict[str, str]]:
    data, meant = site_to_dict(site), {}
    for name in names:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            key = f"{prefix}-type-{name}"
            code = st.selectbox(
                plain(f"Which aircraft is “{name[:40]}”?"),
                site.types,
                None,
                lambda code: type_label(site, code),
                key=key,
                placeholder="Type to search",
            )
            span, length = (
                st.number_input(
                    label,
                    *map(float, AIRCRAFT_METRES),
                    value=None,
                    step=1.0,
                    format="%.1f",
                    key=f"{key}-{label}",
                    width=150,
                )  # type: ignore[call-overload]
                for label in ("Or its span, m", "and length, m")
            )
        if code:
            meant[name] = code
        elif span and length:
            data["aircraft"].append({"code": name, "wingspan": span, "length": length})
    try:
        return site_from_dict(data), meant
    except InputError as error:
        st.error(lines(problem.message for problem in error.problems))
        return site, meant
