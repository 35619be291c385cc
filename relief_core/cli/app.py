"""`relief app`."""

from argparse import Namespace

from relief_ui.shell.launch import launch


def run(options: Namespace) -> int:
    launch(options.host, options.port)
    return 0
