"""`relief app`."""

from argparse import Namespace
from importlib import import_module


def run(options: Namespace) -> int:
    # By name, so that the core does not depend on the app.
    import_module("relief_ui.shell.launch").launch(options.host, options.port)
    return 0
