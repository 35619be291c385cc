"""Saved scenarios and their view links, in one SQLite file."""

from relief_ui.service.store.database import StoreError
from relief_ui.service.store.scenarios import Conflict, Listed, Saved, Share, Store, Viewed

__all__ = ["Conflict", "Listed", "Saved", "Share", "Store", "StoreError", "Viewed"]
