"""Work without Streamlit: workspaces and their store, the pool of workers, and the operator's settings."""

__all__ = ["secrets_file", "settings", "site_editor", "solving", "store", "tasks", "trials", "workspace"]
