"""How far a plan gives way to facts. Less strain comes before less cost.

A minute of waiting beyond the apron's capacity, past the plan's end, on a closed place or off a promised slot is 1.
"""

BROKEN_PROMISE = 10_000
# Turning a promised flight away is worse than any likely move of its slot.
UNSERVED_PROMISE = 15_000
NO_PLACE = 100_000
NEVER_LEAVES = 200_000
