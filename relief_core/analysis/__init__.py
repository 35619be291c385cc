"""What a plan means: its totals, its reasons, what changed, how fragile it is and what would help."""
