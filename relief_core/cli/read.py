"""`relief read`."""

from argparse import Namespace

from relief_core.cli.destination import Destination
from relief_core.cli.inputs import load_list
from relief_core.files import rows_csv


def run(options: Namespace) -> int:
    destination = Destination(options)
    destination.write(rows_csv(*load_list(options)))
    return 0
