"""The flight lists that come with the app."""

import csv
from dataclasses import dataclass, replace

from relief_core.files import read_site
from relief_core.model import DATA_FOLDER
from relief_core.planners import Run, first_come
from relief_ui.service.workspace.model import Draft, Planned, Version, Workspace, numbered_rows


@dataclass(frozen=True)
class Sample:
    title: str
    folder: str
    site: str

    @property
    def is_whole_airport(self) -> bool:
        return self.folder == "airports"


# Keys are in users' links, so none is ever dropped.
SAMPLES = {
    "relief-day": Sample("A relief day, 28 flights (synthetic)", "airports", "relief-day"),
    "nine-stands-30": Sample("Nine stands, 30 flights (synthetic)", "airports", "nine-stands"),
    "nine-stands-100": Sample("Nine stands, 100 flights (synthetic)", "airports", "nine-stands"),
    "one-ramp-30": Sample("One ramp, 30 flights (synthetic)", "airports", "one-ramp"),
    "one-ramp-100": Sample("One ramp, 100 flights (synthetic)", "airports", "one-ramp"),
    "island-30": Sample("An island, 30 flights (synthetic)", "airports", "island"),
    "island-100": Sample("An island, 100 flights (synthetic)", "airports", "island"),
    "airlift-24": Sample("A busy day, 24 flights (synthetic)", "synthetic", "airlift"),
    "airlift-60": Sample("An airlift, 60 flights (synthetic)", "synthetic", "airlift"),
    "airlift-150": Sample("A large airlift, 150 flights (synthetic)", "synthetic", "airlift"),
    "airlift-600": Sample("A long airlift, 600 flights (synthetic)", "synthetic", "airlift"),
    "surge-40": Sample("A surge, 40 flights (synthetic)", "synthetic", "surge"),
    "jets-20": Sample("Long stays, 20 jets (synthetic)", "synthetic", "jets"),
    "jets-40": Sample("An overfull hangar, 40 jets (synthetic)", "synthetic", "jets"),
    "3_9-3": Sample("The research paper’s case 3_9-3", "paper", "site"),
}
FIRST_SAMPLE, PAPER_SAMPLE = "relief-day", "3_9-3"


def sample_workspace(key: str) -> Workspace:
    """The sample with a first-come plan, which needs no compiled planner and so is there at once."""
    sample = SAMPLES[key]
    folder = DATA_FOLDER / "samples" / sample.folder
    with (folder / f"{key}.csv").open(encoding="utf-8", newline="") as file:
        draft = Draft(numbered_rows(csv.DictReader(file)), read_site(folder / f"{sample.site}.toml"))
    assert draft.scenario is not None
    run = Run(scenario=draft.scenario, method="auto", time_limit=0)
    run.offer(first_come(draft.scenario))
    planned = Planned(draft, replace(run.best, stats={"provisional": True})) if run.best else None
    return Workspace(sample.title, Version(draft, planned))
