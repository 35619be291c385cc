"""What a plan means: its totals, its reasons, what changed, how fragile it is and what would help."""

from relief_core.analysis.compare import Change, Price, changes, price_of_serving, with_must_serve
from relief_core.analysis.delays import cargo_done
from relief_core.analysis.explain import explain
from relief_core.analysis.stress import StressResult, stress_test
from relief_core.analysis.summary import (
    LONG_HOLD,
    Summary,
    ceiling_text,
    cost_text,
    minutes_held,
    proof_text,
    summarise,
    totals_text,
)
from relief_core.analysis.upgrades import Upgrade, upgrade_count, upgrades
from relief_core.analysis.wording import counted, tonnes_text

__all__ = [
    "LONG_HOLD",
    "Change",
    "Price",
    "StressResult",
    "Summary",
    "Upgrade",
    "cargo_done",
    "ceiling_text",
    "changes",
    "cost_text",
    "counted",
    "explain",
    "minutes_held",
    "price_of_serving",
    "proof_text",
    "stress_test",
    "summarise",
    "tonnes_text",
    "totals_text",
    "upgrade_count",
    "upgrades",
    "with_must_serve",
]
