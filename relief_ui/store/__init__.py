"""Saved scenarios and their view links, in one SQLite file."""

from relief_ui.store.database import StoreError
from relief_ui.store.scenarios import Conflict, Listed, Saved, Share, Store

__all__ = ["Conflict", "Listed", "Saved", "Share", "Store", "StoreError"]
