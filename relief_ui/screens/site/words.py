"""A site and its costs, in sentences."""

from collections import Counter

from relief_core import Costs, Site
from relief_core.analysis import counted
from relief_core.model import listed


def site_summary(site: Site) -> str:
    """`9 stands, 1 ramp and 1 runway. Teams: 6.`"""
    kinds = Counter(place.kind for place in site.places.values())
    parts = [counted(kinds[kind], kind) for kind in ("stand", "ramp", "hangar") if kinds[kind]]
    resources = "".join(f" {resource.name}: {resource.count}." for resource in site.resources)
    return f"{listed([*parts, counted(site.runways.count, 'runway')])}.{resources}"


def cost_sentences(costs: Costs) -> list[str]:
    def as_bad_as(cost: float) -> str:
        hours = cost / costs.late
        return f"as bad as {hours:,.0f} hours late" if hours >= 2 else f"as bad as {60 * hours:.0f} minutes late"

    if not costs.late:
        return ["Being late costs nothing, so a flight may be held for any time."]
    return [
        f"Turning a flight away is {as_bad_as(costs.reject)}.",
        f"Stranding a flight is {as_bad_as(costs.stranded)}.",
        f"An hour of waiting is {as_bad_as(costs.wait)}."
        if costs.wait
        else "Waiting costs nothing unless it makes the flight late.",
    ]
