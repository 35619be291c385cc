"""The flight lists that come with the app."""

import csv
from dataclasses import dataclass

from relief_core.files import read_site
from relief_core.model import DATA_FOLDER
from relief_core.planners import Run, first_come
from relief_ui.service.workspace.model import Draft, Planned, Version, Workspace, numbered_rows


@dataclass(frozen=True)
class Sample:
    title: str
    folder: str
    site: str


SAMPLES = {
    "airlift-24": Sample("A busy day, 24 flights (synthetic)", "synthetic", "airlift"),
    "airlift-60": Sample("An airlift, 60 flights (synthetic)", "synthetic", "airlift"),
    "airlift-150": Sample("A large airlift, 150 flights (synthetic)", "synthetic", "airlift"),
    "airlift-600": Sample("A long airlift, 600 flights (synthetic)", "synthetic", "airlift"),
    "jets-20": Sample("Long stays, 20 jets (synthetic)", "synthetic", "jets"),
    "jets-40": Sample("An overfull hangar, 40 jets (synthetic)", "synthetic", "jets"),
    "3_9-3": Sample("The research paper’s case 3_9-3", "paper", "site"),
}
FIRST_SAMPLE = "airlift-24"


def sample_workspace(key: str) -> Workspace:
    """The sample with a first-come plan, which needs no compiled planner and so is there at once."""
    sample = SAMPLES[key]
    folder = DATA_FOLDER / "samples" / sample.folder
    with (folder / f"{key}.csv").open(encoding="utf-8", newline="") as file:
        draft = Draft(numbered_rows(csv.DictReader(file)), read_site(folder / f"{sample.site}.toml"))
    assert draft.scenario is not None
    run = Run(scenario=draft.scenario, method="auto", time_limit=0)
    run.offer(first_come(draft.scenario))
    return Workspace(sample.title, Version(draft, Planned(draft, run.best) if run.best else None))
