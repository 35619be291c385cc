"""The paper's site: runways, an apron and one hangar."""

from relief_core.model import Hangar, InputError, Problem, Site, listed


def site_refusal(site: Site) -> str | None:
    """One sentence on why the paper's methods cannot plan this site, or None if they can."""
    places = site.places.values()
    kinds = [place.kind for place in places]
    beyond = {
        "stands": "stand" in kinds,
        "open ramp": "ramp" in kinds,
        "several hangars": kinds.count("hangar") > 1,
        "limits on teams or equipment": bool(site.resources),
    }
    if kinds == ["hangar"]:
        beyond |= {
            "taxi time": any(place.taxi for place in places),
            "hangar closures": any(place.closed for place in places),
            "ban on stacking": not all(place.stacking for place in places if isinstance(place, Hangar)),
        }
    if not (found := [what for what, present in beyond.items() if present]):
        return None
    return (
        f"The paper’s methods plan one hangar and cannot model this site’s {listed(found)}, "
        "so use the default method, auto."
    )


def only_hangar(site: Site) -> Hangar:
    """Raises InputError for any other site."""
    if refusal := site_refusal(site):
        raise InputError([Problem(refusal, kind="method")])
    [hangar] = site.places.values()
    assert isinstance(hangar, Hangar)
    return hangar
