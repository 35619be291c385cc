"""What a plan means: its totals, its reasons, what changed, how fragile it is and what would help."""

from relief_core.analysis.compare import Change, Price, changes, price_of_serving, with_must_serve
from relief_core.analysis.delays import cargo_done
from relief_core.analysis.explain import explain
from relief_core.analysis.stress import StressResult, stress_test
from relief_core.analysis.summary import Summary, cost_text, proof_text, summarise, totals_text
from relief_core.analysis.upgrades import Upgrade, upgrade_count, upgrades
from relief_core.analysis.wording import counted

__all__ = [
    "Change",
    "Price",
    "StressResult",
    "Summary",
    "Upgrade",
    "cargo_done",
    "changes",
    "cost_text",
    "counted",
    "explain",
    "price_of_serving",
    "proof_text",
    "stress_test",
    "summarise",
    "totals_text",
    "upgrade_count",
    "upgrades",
    "with_must_serve",
]
