"""A desk at a small airport that plans in this process, and at once."""

from builders import START

from relief_core import InputError, Runways, Site, Stand, solve
from relief_core.model import clean_time
from relief_ui.service.settings import Settings
from relief_ui.service.solving import Job
from relief_ui.service.store import Store
from relief_ui.service.workspace import Desk, Draft, Row, Version, Workspace
from relief_ui.service.workspace.document import from_json
from relief_ui.service.workspace.saving import Saver

ONE_STAND = Site(stands=(Stand(name="1"),), runways=Runways(separation=((0, 0, 0),) * 3), apron_capacity=0)


class _InlinePool:
    crowded = warm = True

    def submit(self, visitor, _task, scenario, *, seconds, previous, now, **_):
        """One round of search, so that no result depends on the machine's speed."""
        job = Job(visitor, seconds, False)
        job.start()
        try:
            job.finish(solve(scenario, previous=previous, now=now, time_limit=60, rounds=1))
        except InputError as error:
            job.fail(str(error), error.problems)
        return job


class InlineDesk(Desk):
    def plan(self, *args, **kwargs):
        super().plan(*args, **kwargs)
        self.collect(save=False)

    def landings(self):
        """In minutes after START."""
        return {visit.flight: visit.landing and visit.landing - START for visit in self.planned.plan.flights}

    def id_of(self, name):
        return next(row.id for row in self.draft.rows if row.name == name)


def at(minutes):
    return clean_time(START + minutes, "UTC")


def listed_row(name, eta, **more):
    cells = {"flight": name, "aircraft": "C130", "eta": at(eta), "cargo_time": "1:00", **more}
    return Row(cells, listed=cells)


def open_desk(folder, *rows, site=ONE_STAND):
    saver = Saver(Store(Settings(data_dir=folder)), "owner")
    desk = InlineDesk(Workspace("Day", Version(Draft(rows, site))), _InlinePool(), "owner", saver)
    desk.plan()
    desk.save()
    return desk


def reopened(desk, folder):
    """As after a restart."""
    store = Store(Settings(data_dir=folder))
    saved = store.load(desk.saver.token)
    workspace, notes = from_json(saved.document)
    assert not notes
    return InlineDesk(workspace, _InlinePool(), "owner", Saver(store, "owner", saved))
