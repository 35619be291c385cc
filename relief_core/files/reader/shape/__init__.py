"""Turns any layout into one record for each visit: a turnaround a row, a leg a row, or a movement a row."""
