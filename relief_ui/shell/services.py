"""What all visitors share: the store, the worker pool and the samples' plans."""

import atexit
from dataclasses import dataclass, field

import streamlit as st

from relief_ui.service.settings import Settings
from relief_ui.service.solving import Pool
from relief_ui.service.store import Store
from relief_ui.service.workspace import Workspace


@dataclass(frozen=True)
class Services:
    store: Store
    pool: Pool
    # Each sample is planned for its first visitor only.
    planned_samples: dict[str, Workspace] = field(default_factory=dict)


@st.cache_resource(show_spinner=False, on_release=lambda services: services.pool.close())
def services() -> Services:
    """Raises InputError if a setting is bad."""
    settings = Settings.from_environment()
    pool = Pool(settings)
    atexit.register(pool.close)
    return Services(Store(settings), pool)
