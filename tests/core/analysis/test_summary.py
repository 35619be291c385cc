import pytest
from builders import START, flight, plan_of, scenario, visit

from relief_core import Plan
from relief_core.analysis.summary import Summary, proof_text, summarise


def test_totals():
    case = scenario(flight("A"), flight("B"), flight("C"), flight("D", cargo=500), end=START + 300)
    plan = plan_of(case, visit("A", 10, 0, 0, 60), visit("B", 30, 0, 20, 80, takeoff=90), visit("D", 50, 0, 5, None))
    assert summarise(case, plan) == Summary(
        flights=4,
        served=2,
        on_time=1,
        late=1,
        turned_away=1,
        stranded=1,
        minutes_late=30,
        minutes_waiting=25,
        cost=60 + 10_000 + 20_000,
    )


@pytest.mark.parametrize(
    ("figures", "text"),
    [
        ({"cost": 5, "bound": 5, "status": "optimal"}, "Best possible"),
        ({"cost": 5, "bound": 5, "status": "optimal", "now": START}, "Best possible from now on"),
        ({"cost": 1.1, "bound": 1}, "At most 10% above the best possible"),
        ({"cost": 110.01, "bound": 100}, "At most 11% above the best possible"),
        ({"cost": 100, "bound": 100}, "At most 1% above the best possible"),
        ({"cost": 150, "bound": 100, "now": START}, "At most 50% above the best possible from now on"),
        ({"cost": 5000, "bound": 1}, "Best found; not proven best"),
        ({"cost": 5, "bound": 0}, "Best found; not proven best"),
        ({"cost": 5, "bound": 4, "stats": {"optimal_on_grid": True, "grid": 60}}, "Best on its 60-minute grid"),
        ({"cost": 5, "stats": {"optimal_on_grid": False, "grid": 60}}, "Best found; not proven best"),
    ],
)
def test_proof_text_claims_only_what_is_proven(figures, text):
    assert proof_text(Plan(flights=(), **figures)) == text
