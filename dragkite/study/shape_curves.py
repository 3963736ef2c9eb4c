"""A plant's power curve in each profile shape of its site."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from dragkite.core.concept import Design
from dragkite.core.quantity import TINY, Array
from dragkite.core.version import __version__
from dragkite.physics import atmosphere
from dragkite.physics.climate import Climate
from dragkite.physics.shapes import Shapes
from dragkite.plant import wind_source
from dragkite.plant.changes import Change, Place
from dragkite.plant.spec import Spec
from dragkite.study.points import plain
from dragkite.wind import reading
from dragkite.wind.formats import power_curves
from dragkite.wind.formats.power_curves import Solved
from dragkite.wind.series import Series

_SLACK = 0.01  # of a margin. An optimum lies on some conditions, and so misses them slightly in any other profile


def files(plant: Spec, shapes: Shapes, source: str = "") -> tuple[dict[str, str], list[str]]:
    """The awesIO file by its name, and any warning. `source` names the shapes' file, if it is not the plant's own."""
    if slow := plant.keys.concept.hints.slow:
        return {}, [f"{power_curves.NAME} is left out, as it takes a design for each profile shape: {slow.reason}"]
    design = plant.design()
    curves = [_solved(plant, design, shapes, at) for at in range(len(shapes.along))]
    model = {"tool": f"dragkite {__version__}", "concept": plant.keys.concept.name, "parameters": plant.parameters}
    source = source or Path(plant.values[wind_source.KEY]).name
    text = power_curves.text(shapes, curves, plant.name, source, plain(model))
    return {power_curves.NAME: text}, _warnings(design, curves)


def _warnings(design: Design, curves: list[Solved]) -> list[str]:
    """About what holds in the mean profile, but not in some shape."""
    failing = [
        (margin, name, at)
        for at, curve in enumerate(curves, start=1)
        for name, margin in curve.failing.items()
        if name not in _failing(design) and margin < -_SLACK
    ]
    if not failing:
        return []
    margin, name, at = min(failing)
    count = len({shape for *_, shape in failing})
    worst = f"worst is {name}, with a margin of {margin:.2g} in shape {at}"
    return [f"a condition fails in {count} of the {len(curves)} profile shapes of {power_curves.NAME}; {worst}"]


def _failing(design: Design) -> dict[str, float]:
    return {name: float(margin) for name, margin in design.margins.items() if not margin >= 0}


def _solved(plant: Spec, design: Design, shapes: Shapes, at: int) -> Solved:
    """The plant's wind speeds, such as its cut-out, stand for the wind at its altitude, scaled by the mean profile.

    They must mean the same in every shape. So the shape gets a level far below its data, which has that scaled wind
    and serves as the reference height.
    """
    heights, order = np.unique(shapes.heights, return_index=True)
    ratios = np.maximum(np.hypot(shapes.along[at], shapes.across[at])[order[heights > 0]], TINY)
    heights, site = heights[heights > 0], design.inputs.site
    if len(heights) == 1:  # no shape at all: the plant's own shear law holds
        return _curve(design, plant, shapes.speeds * ratios[0] / atmosphere.shear(site, heights[0]))
    shape, usual = _climate(heights, ratios), np.average(shapes.speeds)
    reference = shape.mean_speed(design.height, None) / atmosphere.shear(site, design.height)
    below = heights[0] / np.array([200, 100])
    levelled = _climate(np.append(below, heights), usual * np.r_[reference, shape.mean_speed(below[1], None), ratios])
    return _curve(_in_wind(plant, levelled).design(plant.build()), plant, shapes.speeds * reference)


def _curve(design: Design, plant: Spec, speeds: Array) -> Solved:
    return Solved(vars(plant.keys.concept.power_curve(design, speeds)), _failing(design))


def _climate(heights: Array, speeds: Array) -> Climate:
    """Of one profile."""
    return reading.climate([Series("profile", heights, speeds[None], np.full((1, len(heights)), np.nan), np.ones(1))])


def _in_wind(plant: Spec, climate: Climate) -> Spec:
    """The very same plant and air, with formulas worked out, and with the climate's lowest level for its reference."""
    fixed = {key: plant.values[key] for key in (*plant.formulas, "site.air_density", "site.wind_ceiling")}
    fixed["site.reference_height"] = climate.heights[0]
    settings = plant.settings.merged([Change(key, value, Place()) for key, value in fixed.items()], fixing=True)
    return Spec(replace(settings, climates={repr(wind_source.source(plant.values)): climate}))
