"""The operator's secrets. config.toml keeps Streamlit from reading them, since it stops on some that Windows saves."""

import logging
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.config import get_config_files

from relief_core import InputError
from relief_ui.service.secrets_file import read_secrets

log = logging.getLogger(__name__)


def app_secrets() -> dict[str, Any]:
    """From Streamlit's usual places, and any that its options name. Raises InputError if one cannot be read."""
    named = st.get_option("secrets.files")
    paths = [Path(path) for path in (*get_config_files("secrets.toml"), *named) if path.endswith(".toml")]
    try:
        found = read_secrets(paths)
    except InputError as error:
        log.error("%s", error)
        raise InputError(
            "Its secrets file cannot be read, so it stays locked. Ask whoever runs it to look at its log."
        ) from None
    if st.secrets.load_if_toml_exists():
        return found | st.secrets.to_dict()
    # Streamlit treats a broken folder of secrets like a missing one, which would leave the app open.
    if any(Path(path).exists() and not path.endswith(".toml") for path in named):
        raise InputError("Its folder of secrets cannot be read, so it stays locked. Ask whoever runs it to mend that.")
    return found
