"""The tether and the winch of a pumping kite, and their sizing."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.overrides import Results
from dragkite.core.quantity import Array, Quantity, Spread, declare
from dragkite.physics import wing
from dragkite.physics.site import Site

RESULTS = {
    "tether_mass": Quantity("m_t", "kg", "Mass of the whole tether", 0, 1e7, overridable=True),
    "tether_drag": Quantity(
        "", "", "Drag coefficient that the whole tether adds to the kite", 0, 1e4, overridable=True
    ),
    "tether_fibre_area": Quantity("", "m²", "Section of the tether's fibres", shown="mm²"),
    "tether_stress": Quantity("σ", "Pa", "Stress in them at the highest force", shown="GPa"),
    "wing_loading": Quantity("", "kg/m²", "Highest tether force over the projected area and gravity"),
}
CONDITIONS = {"tether_strength": "the tether's fibres bear the highest force"}


def _efficiency(symbol: str, meaning: str, **more: Any) -> Any:
    return declare(symbol, "", meaning, 0.01, 1, shown="%", **more)


@dataclass(slots=True)
class Tether:
    length: Array = declare("L", "m", "Length that the drum can pay out", 1, 20_000)
    diameter: Array = declare("d", "m", "Diameter", 1e-5, 0.5, shown="mm")
    max_force: Array = declare("F_max", "N", "Highest force, at the ground", 1, 1e9)
    density: Array = declare("ρ_t", "kg/m³", "Mass over the volume of a solid rod", 0, 30_000, default=724)
    drag_coefficient: Array = declare(
        "C_D,t", "", "Drag coefficient of its section", 0, 10, default=1.1, spread=Spread(low=0.7, high=1.2)
    )
    fill_factor: Array = declare(
        "", "", "Share of the section that is fibre; Joshi and Trevisi 2024", 0.01, 1, default=0.85, shown="%"
    )
    max_stress: Array = declare(
        "σ_max", "Pa", "Highest stress in the fibres; Joshi and Trevisi 2024", 1e6, 1e11, default=1.5e9, shown="GPa"
    )

    @property
    def section(self) -> Array:
        return np.pi / 4 * self.diameter**2


@dataclass(slots=True)
class Winch:
    max_speed: Array = declare("v_max", "m/s", "Highest reel speed, out or in", 0.2, 1000)
    max_power: Array = declare("P_max", "W", "Highest mechanical power, out or in", 1, 1e11)
    efficiency_generating: Array = _efficiency("η_+", "From the tether to the grid", spread=Spread(low=0.92, high=1.05))
    efficiency_motoring: Array = _efficiency("η_-", "From the grid to the tether")


class Hardware(NamedTuple):
    """The plant gives its other dimensions itself."""

    fibre_area: Array  # of the tether's section
    winch_power: Array


def size(inputs: Any, _: Results) -> Hardware:
    return Hardware(inputs.tether.fill_factor * inputs.tether.section, inputs.winch.max_power)


def enter_tether(hardware: Hardware, inputs: Any, results: Results) -> tuple[Array, Array]:
    """Enter its results and its margin. Returns the mass and the drag coefficient that each metre adds."""
    tether, area = inputs.tether, inputs.wing.area
    mass = results.override("tether_mass", tether.density * tether.section * tether.length)
    drag = results.override(
        "tether_drag", wing.tether_drag(tether.diameter, tether.length, area, tether.drag_coefficient)
    )
    results["tether_fibre_area"], results["tether_stress"] = hardware.fibre_area, tether.max_force / hardware.fibre_area
    results["wing_loading"] = tether.max_force / (area * inputs.site.gravity)
    results.margins["tether_strength"] = 1 - results["tether_stress"] / tether.max_stress
    return mass / tether.length, drag / tether.length


def ceiling(site: Site, max_altitude: Array) -> Array:
    """Cycles also stay below the top of any wind data."""
    return np.minimum(max_altitude, site.wind_ceiling) if site.climate else max_altitude
