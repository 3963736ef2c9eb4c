"""Six power curves of github.com/NREL/turbine-models, which are not distributed with the project."""

from pathlib import Path

import numpy as np

import dragkite as dk

FOLDER = Path(__file__).parents[4] / "shared" / "turbines"
TURBINES = {  # kW, and the rotor in m
    "ge_1500kw_77m": (1500, 77),
    "vestas_v27_225kw": (225, 27),
    "vestas_v82_1650kw": (1650, 82),
    "nps_100c_24": (95, 24.4),
    "nrel_3300kw_148m": (3300, 148),
    "nrel_100kw_28m": (100, 27.6),
}
BARE = {"site": {"air_density": 1.225, "shear_exponent": 0}, "economics.availability": 1, "farm": None}


def energies(name, means=(6, 7.5, 9)):
    """Of `turbine_project` at that size and of the table, at Rayleigh winds, up to the table's last power."""
    (rating, diameter), path = TURBINES[name], FOLDER / f"{name}.csv"
    speed, power = np.loadtxt(path, delimiter=",", skiprows=1, usecols=(0, 1)).T
    size = {"powertrain.rated_power": 1e3 * rating, "rotor.diameter": diameter, "site.mean_wind_speed": means}
    plant = dk.load("turbine_project").replace(BARE | {"optimize": None}).replace(size)
    plant = plant.replace({"operation.cut_out_wind_speed": speed[power > 0].max()})
    return [dk.evaluate(one).annual_energy for one in (plant, plant.replace({"rotor.power_curve": path}))]
