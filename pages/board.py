"""The board for a wall or a phone. The frame draws it, since it must not have a Desk."""

from relief_ui.shell import session

# Reached only when a fresh server runs this page without app.py; this hands over to it.
session.desk()
