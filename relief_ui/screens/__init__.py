"""One module or folder for each page, and the frame around them. Only app.py and the scripts in pages/ use these."""

__all__ = ["compare", "desk", "frame", "methods", "plan", "site", "what_if"]
