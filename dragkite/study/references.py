"""Measured or foreign power curves, and the energy that each would give on a plant's site."""

from pathlib import PurePath
from typing import Any

import numpy as np

from dragkite.core.concept import Design
from dragkite.physics import atmosphere
from dragkite.physics.curve import annual_energy
from dragkite.plant.spec import Spec

_BINS = 2000
_NEGLIGIBLE = 0.005  # of the energy


def reference_curves(plant: Spec, design: Design) -> tuple[list[dict[str, Any]], list[str]]:
    """Each curve over the wind at the reference height, and warnings. Outside its speeds a curve gives nothing."""
    site, found, warnings = design.inputs.site, [], []
    for table in plant.values.get("plot.reference", ()):
        speed, power, height = table.content.wind_speed, table.content.power, table.content.height
        name = PurePath(table).name
        speed = speed / atmosphere.shear(site, height) if height else speed
        wind = atmosphere.distribution(site, height or design.height)
        edges = np.union1d(speed, np.linspace(speed[0], speed[-1], _BINS))
        mean = -np.diff(wind.exceedance(edges)) @ np.interp((edges[1:] + edges[:-1]) / 2, speed, power).clip(0)
        beyond = max(power[-1], 0) * wind.exceedance(speed[-1])
        if beyond > _NEGLIGIBLE * mean:
            warnings.append(
                f"{name} ends at {table.content.wind_speed[-1]:g} m/s, and its energy counts nothing above that; "
                f"held at its last power it would give {100 * beyond / mean:.1f} % more"
            )
        energy = annual_energy(mean, design.inputs)
        found.append({"name": name, "height": height, "wind_speed": speed, "power": power, "annual_energy": energy})
    return found, warnings
