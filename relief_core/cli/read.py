"""`relief read`."""

from argparse import Namespace

from relief_core.cli.destination import Destination
from relief_core.cli.inputs import load_scenario
from relief_core.files import flights_csv


def run(options: Namespace) -> int:
    destination = Destination(options)
    scenario = load_scenario(options)
    destination.write(flights_csv(scenario))
    return 0
