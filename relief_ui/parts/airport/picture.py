"""Whole pictures of the hangar, built without Streamlit."""

from collections.abc import Sequence

from relief_core import AircraftType, Hangar
from relief_ui.parts.airport.aircraft import body, fleet, name_tag, queue, targets
from relief_ui.parts.airport.building import building, wall_margin
from relief_ui.parts.airport.drawing import Camera, Picture, areas, labels, moved_to, strokes
from relief_ui.parts.airport.overlays import Overlay
from relief_ui.parts.airport.replay import Moment, Replay
from relief_ui.shell.theme import COLOURS


def moment_picture(
    replay: Replay,
    moment: Moment,
    *,
    height: int,
    picked: str | None = None,
    overlays: Sequence[Overlay] = (),
    glide: int = 0,
    clicks: int = 0,
) -> Picture:
    """The camera depends only on the hangar's size, so the user's zoom outlasts every other change.

    The layer that takes clicks is named after `clicks`. Streamlit forgets the selection of a layer that has gone,
    where it would otherwise dim everything else.
    """
    hangar = replay.scenario.site.hangar
    camera = Camera.fitting((0, 0, hangar.width, hangar.length), height, (44, 6, 22))
    layers = [
        *building(hangar, camera),
        areas("overlay-areas", [row for overlay in overlays for row in overlay.areas]),
        *queue(replay, moment, picked, camera),
        *fleet(replay, moment, picked, camera, glide),
        strokes("overlay-lines", [row for overlay in overlays for row in overlay.lines]),
        areas(f"targets-{clicks}", targets(replay, moment, picked, camera), pickable=True, stroked=False),
    ]
    return Picture(layers, camera)


def site_picture(hangar: Hangar, aircraft: AircraftType | None, height: int) -> Picture:
    """The empty hangar, with an aircraft in the middle of its back wall for scale."""
    x, y = hangar.width / 2, hangar.wall_clearance
    half_span, nose = (aircraft.wingspan / 2, y + aircraft.length) if aircraft else (0, 0)
    bounds = (min(0, x - half_span), 0, max(hangar.width, x + half_span), max(hangar.length, nose))
    camera = Camera.fitting(bounds, height, (20, 24, 24))
    layers = [*building(hangar, camera), areas("wall-clearance", wall_margin(hangar))]
    if aircraft:
        fits = hangar.fits(aircraft)
        tag, place = name_tag(aircraft.code, aircraft, camera), moved_to(x, y)
        layers.append(areas("aircraft", body(aircraft, COLOURS.cargo if fits else COLOURS.late), model_matrix=place))
        layers.append(labels("name", [tag], model_matrix=place))
    return Picture(layers, camera)
