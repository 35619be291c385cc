"""What a plan means: its totals, its reasons, what changed, how fragile it is and what would help."""

from relief_core.analysis.compare import Change, changes
from relief_core.analysis.explain import explain, reason_texts
from relief_core.analysis.price import Price, price_of_serving, with_must_serve
from relief_core.analysis.reason import Reason
from relief_core.analysis.remedies import Remedy, remedies
from relief_core.analysis.stress import StressResult, stress_test
from relief_core.analysis.summary import LONG_HOLD, Summary, cargo_done, ceiling_text, cost_text, minutes_held, moves_in_order, proof_text, summarise, totals_text
from relief_core.analysis.turned_away import in_the_way
from relief_core.analysis.upgrades import Upgrade, upgrade_count, upgrades
from relief_core.analysis.wording import counted, name_list, place_words, sentence, time_near, tonnes_text

__all__ = ['Change', 'changes', 'explain', 'reason_texts', 'Price', 'price_of_serving', 'with_must_serve', 'Reason', 'Remedy', 'remedies', 'StressResult', 'stress_test', 'LONG_HOLD', 'Summary', 'cargo_done', 'ceiling_text', 'cost_text', 'minutes_held', 'moves_in_order', 'proof_text', 'summarise', 'totals_text', 'in_the_way', 'Upgrade', 'upgrade_count', 'upgrades', 'counted', 'name_list', 'place_words', 'sentence', 'time_near', 'tonnes_text']
