"""The full model as a file for another solver."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from relief_core.model import Scenario
from relief_core.planners.paper.full import full_model
from relief_core.planners.paper.model import Infeasible
from relief_core.planners.paper.scope import unkept_promises


def model_file(scenario: Scenario, grid: int, kind: Literal["lp", "mps"]) -> bytes:
    """Variables are numbered by the flight's place in the list, from 0. Raises InputError if there is none."""
    try:
        model = full_model(scenario, grid)
    except Infeasible as infeasible:
        raise unkept_promises(scenario, "full", infeasible) or infeasible from None
    model.add_rules()
    problem = model.problem
    with TemporaryDirectory(prefix="relief-model-") as folder:
        path = Path(folder) / f"model.{kind}"
        (problem.writeLP if kind == "lp" else problem.writeMPS)(str(path))
        return path.read_bytes()
