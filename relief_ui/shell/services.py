"""What all visitors share: the store, the worker pool and the samples' plans."""

import atexit
import os
from contextlib import suppress
from dataclasses import dataclass, field

import streamlit as st

from relief_core import InputError
from relief_ui.service.settings import Settings
from relief_ui.service.solving import Pool
from relief_ui.service.store import Store
from relief_ui.service.workspace import Workspace
from relief_ui.shell.app_secrets import app_secrets


@dataclass(frozen=True)
class Services:
    store: Store
    pool: Pool
    # Each sample is planned for its first visitor only.
    planned_samples: dict[str, Workspace] = field(default_factory=dict)


@st.cache_resource(show_spinner=False, on_release=lambda services: services.pool.close())
def services() -> Services:
    """Raises InputError if a setting is bad."""
    # Community Cloud has no other way to set a variable.
    os.environ.update({name: str(value) for name, value in app_secrets().items() if name.isupper()})
    settings = Settings.from_environment()
    pool = Pool(settings)
    atexit.register(pool.close)
    return Services(Store(settings), pool)


def start_early() -> None:
    """Load the planner while the browser loads the page, and tell the log of a damaged store before any visit."""
    with suppress(InputError):
        _ = services().store.damage
