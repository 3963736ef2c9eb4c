"""A plant's power curve in each profile shape of its site."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from dragkite.model import atmosphere
from dragkite.model.climate import Climate
from dragkite.model.concept import Design
from dragkite.model.quantity import TINY, Array
from dragkite.model.shapes import Shapes
from dragkite.plant import wind_source
from dragkite.plant.changes import Change, Place
from dragkite.plant.spec import Spec
from dragkite.study.points import plain
from dragkite.version import __version__
from dragkite.wind import power_curves, reading
from dragkite.wind.power_curves import Solved
from dragkite.wind.series import Series


def files(plant: Spec, shapes: Shapes, source: str = "") -> tuple[dict[str, str], list[str]]:
    """The awesIO file by its name, and any warning. `source` names the shapes' file, if it is not the plant's own."""
    design = plant.design()
    curves = [_solved(plant, design, shapes, at) for at in range(len(shapes.along))]
    model = {"tool": f"dragkite {__version__}", "concept": plant.keys.concept.name, "parameters": plant.parameters}
    source = source or Path(plant.values[wind_source.KEY]).name
    text = power_curves.text(shapes, curves, plant.name, source, plain(model))
    newly = {str(at): set(curve.failing) - set(_failing(design)) for at, curve in enumerate(curves, start=1)}
    notes = []
    if conditions := sorted(set().union(*newly.values())):
        which = ", ".join(at for at in newly if newly[at])
        notes.append(f"in {power_curves.NAME}, the plant fails {', '.join(conditions)} in profile shape {which}")
    return {power_curves.NAME: text}, notes


def _failing(design: Design) -> list[str]:
    return [name for name, margin in design.margins.items() if not margin >= 0]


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
    return _curve(_in_wind(plant, levelled).design(), plant, shapes.speeds * reference)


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
