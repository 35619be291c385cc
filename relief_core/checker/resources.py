"""The rule of teams and equipment: never more at work than there are."""

from collections.abc import Iterator, Mapping
from itertools import groupby

from relief_core.checker.finding import Finding, Setting
from relief_core.model import Period


def check_resources(setting: Setting, work: Mapping[str, Period]) -> Iterator[Finding]:
    """`work` is each flight's spell. That of one that has left is a guess, and counts only against what is to come."""
    site, flights = setting.site, setting.scenario.by_name
    if not site.resources:
        return
    gone = {name for name in work if setting.happened(name, "roll_out")}
    spells = {name: spell for name, spell in work.items() if spell.start < spell.end}
    if setting.now is not None:
        spells = {name: spell for name, spell in spells.items() if name not in gone}
    needs = {name: site.needs(flights[name]) for name in spells}
    for resource in site.resources:
        edges = [(time, name) for name, spell in spells.items() if resource.name in needs[name] for time in spell]
        edges += [(time, "") for shift in resource.periods for time in shift[:2]]
        at_work: set[str] = set()
        named: set[str] = set()
        for time, changes in groupby(sorted(edges), key=lambda edge: edge[0]):
            at_work ^= {name for _, name in changes if name}
            used, there = sum(needs[name][resource.name] for name in at_work), resource.at_hand(time)
            if used > there and not at_work <= gone and not at_work <= named:
                named = set(at_work)
                steps = [(name, "work") for name in sorted(at_work, key=lambda name: (spells[name], name))]
                counts = f"{used} needed, {there} at hand"
                text = f"{steps[-1][0]} finds no {resource.name} free at {setting.at(time)}: {counts}."
                yield Finding("resource", steps, text)
