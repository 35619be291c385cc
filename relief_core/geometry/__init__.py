"""Outlines, no-fit polygons and their slices."""
