"""Reference figures of the closed design, which the tests check and the validation page shows."""

from typing import NamedTuple

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.physics import airframe


class Kite(NamedTuple):
    name: str
    span: float
    area: float
    force: float
    brace: float
    shaft_power: float
    machines: float
    mass: float
    error: int  # % of a separate implementation of the model
    left_out: int  # % of that implementation, with this kite left out of the fit

    def modelled(self):
        plant = dk.load("makani_m600").replace({"structure.brace_position": self.brace})
        given = spec_of(plant).design().inputs.structure
        pylons = given.pylon_specific_mass * self.shaft_power
        parts = airframe.parts(given, self.span, self.span**2 / self.area, self.area, self.force, pylon=pylons)
        return sum(parts.values()) + self.machines


KITES = [
    Kite("M600, built (Makani's release of 2020)", 25.66, 32.9, 260e3, 0.46, 900e3, 411, 1692, 10, 13),
    Kite("Wing 7, built (Bauer 2021, Sect. 3.1)", 8, 3.96, 6.8e3, 0, 30e3, 9.5, 60, 33, 43),
    Kite("AP2, built (Malz et al. 2019)", 5.5, 3, 1.8e3, 0, 0, 0, 36.8, 4, 15),
    Kite("AP3, planned (Ampyx Power 2017)", 12, 12, 42e3, 0, 0, 0, 350, -34, -47),
    Kite("MegAWES, a design (Eijkelhof and Schmehl 2022)", 42.47, 150.45, 1665e3, 0, 0, 0, 6885, 20, 44),
]

CLOSED_BIPLANE = {
    "wing": {"span": 33, "aspect_ratio": 23.8, "lift_coefficient": 2.76},
    "tether": {"length": 342, "voltage": 6680, "resistance": 0.77},
    "flight": {"min_airspeed": 30, "nominal_airspeed": 38.5, "power_ratio": 3.9, "cut_out_wind_speed": 16.2},
    "flight.loop_radius": 100,
    "flight.elevation": 22.5,
}
PLANTS = {
    "M600": {"extends": "makani_m600", "flight": {"loop_radius": 160, "elevation": 32}},
    "biplane": {"extends": "utility_biplane"} | CLOSED_BIPLANE,
}
FIGURES = {  # of a separate implementation, for those two plants
    "rated_power": (608.2e3, 966.4e3),
    "airframe_mass": (1145.4, 2261.5),
    "max_airframe_mass": (999.2, 2276.8),
    "airborne_mass": (1831.4, 3247.4),
    "annual_energy": (954.8e3, 3081.1e3),
    "loop_roll_angle": (35.7, 26.6),
    "loop_bottom": (96.5, 47.8),
    "investment": (809_947, 1_302_501),
    "lcoe": (0.1421, 0.0708),
}
POWER = ([32.5e3, 261.0e3, 484.3e3], [449.4e3, 787.4e3, 924.5e3])  # at 6, 8 and 10 m/s


def fly_gen_example():
    """That of Joshi and Trevisi 2024, which totals 237,792.5 EUR. Its storage goes in as development."""
    overrides = {"airframe_mass": 122.5, "tether_diameter": 0.016, "tether_investment": 3647}
    given = {"wing": {"span": 10, "area": 100 / 6}, "tether.length": 100, "powertrain.installed_power": 100e3}
    return dk.evaluate(dk.load({"extends": "makani_m600", "override": overrides, "costs.development": 1002} | given))


PROJECT_REFERENCE = {
    "optimize": None,
    "wing": {"span": 33.5, "aspect_ratio": 30, "lift_coefficient": 4},
    "rotors.area_ratio": 1.85,
    "powertrain.rated_power": 780e3,
    "tether": {"length": 390, "voltage": 5700, "resistance": 1.15, "cable_count": 18},
    "flight": {"min_airspeed": 21.5, "nominal_airspeed": 31.5, "cut_out_wind_speed": 12},
    "flight.loop_radius": 103,
    "flight.elevation": 22.5,
}
"""A fixed design for `drag_project`."""
