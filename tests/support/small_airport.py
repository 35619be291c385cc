"""A plan made by hand for a little of everything. Times are minutes after START."""

from builders import START, flight, plan_of

from relief_core import Closure, Runways, Scenario, Site, Visit
from relief_core.model import Period, Ramp, Resource, Shift, Stand

SITE = Site(
    areas=(Ramp(name="South ramp", width=120, length=50),),
    stands=(
        Stand(name="1", group="Narrow", code="C", taxi=5),
        Stand(name="2", group="Narrow", code="C", taxi=5, closed=(Period(START + 20, START + 50),)),
        Stand(name="1-2", group="Wide", code="E", taxi=5, blocks=("1", "2")),
    ),
    resources=(Resource(name="Teams", count=2, periods=(Shift(START + 100, START + 400, 1),)),),
    runways=Runways(count=2, closed=(Closure(START + 300, START + 320), Closure(START + 40, START + 50, 2))),
)
AIRPORT = Scenario(
    (
        flight("FIRST", cargo=60, etd=70),
        flight("RAMP", eta=4, cargo=40),
        flight("WAITS", eta=10, cargo=50, etd=100),
        flight("WIDE", "B744", eta=20, cargo=60, etd=400),
        flight("AWAY", "A124", eta=30, etd=330),
    ),
    SITE,
)


def way(name, place, landing, roll_in, work_start, roll_out, takeoff, **position):
    times = {"landing": landing, "roll_in": roll_in, "work_start": work_start, "roll_out": roll_out, "takeoff": takeoff}
    times = {event: START + minute for event, minute in times.items()}
    return Visit(flight=name, status="served", place=place, landing_runway=1, takeoff_runway=1, **times, **position)


# WAITS is on the apron until stand 2 opens, and WIDE stays in the air until both stands are free.
PLAN = plan_of(
    AIRPORT,
    way("FIRST", "1", 0, 5, 5, 65, 70),
    way("RAMP", "South ramp", 4, 4, 20, 60, 60, x=30, y=10),
    way("WAITS", "2", 15, 50, 60, 120, 125),
    way("WIDE", "1-2", 130, 135, 135, 195, 200),
)
