"""Our counterparts of the figures in Jerez Venegas 2017, for the tests and the validation page."""

from functools import cache

import numpy as np

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.pumping.flight import energy, models, summary
from dragkite.concepts.pumping.flight.point_mass import balance, constants
from dragkite.physics import atmosphere

MAPPED = {"figure": "lissajous", "traction_force": 3500, "centre_elevation": 16}  # Sect. 6.1, at 9 m/s
WIDE = MAPPED | {"half_width": 20, "half_height": 3.5}
V3 = {"adapt": False, "centre_azimuth": 0, "centre_elevation": 16, "retraction_force": 1250}


@cache
def _plant(name):
    plant = spec_of(dk.load(name))
    return plant.design(), plant.values


def flown(name, wind, **settings):
    """A point of the flown power curve, without the reports that `fly` adds."""
    design, values = _plant(name)
    changed = {f"simulation.{key}": value for key, value in settings.items()}
    (curve,) = energy.curves([(design, {**values, **changed})], [np.array([float(wind)])])
    return {column: value[0] for column, value in curve.items()}


def peak(xs, ys):
    """The vertex of a parabola through the highest point and its neighbours."""
    at = int(np.clip(np.argmax(ys), 1, len(xs) - 2))
    a, b, _ = np.polyfit(xs[at - 1 : at + 2], ys[at - 1 : at + 2], 2)
    return float(np.clip(-b / (2 * a), xs[0], xs[-1]))


def best(name, wind, key, trials, merit="traction_power", **settings):
    """The best value of one setting, and the point that it gives."""
    value = peak(trials, [flown(name, wind, **settings | {key: trial})[merit] for trial in trials])
    return value, flown(name, wind, **settings | {key: value})


def crosswind_elevation(length):
    """Fig. 6.1: where a kite that flies level through the wind window gives most."""
    design, values = _plant("hydra_kite")
    plant, site = constants.plant_of(design, models.chosen(values)[1]), design.inputs.site
    elevations, speeds = np.arange(10, 25), []
    for elevation in np.radians(elevations):
        height = length * np.sin(elevation)
        air = atmosphere.density(site, height), 9 * atmosphere.shear(site, height)
        place = balance.Place(*air, length, elevation, 0, np.pi / 2)
        speeds.append(balance.at_force(plant, place, 3500, plant.traction_depower, 0).reel_speed)
    return peak(elevations, speeds)


@cache
def centre():
    """Figs. 6.3 and 6.4: the best elevation and azimuth, and the losses 5° below, above and beside them."""
    elevation, _ = best("hydra_kite", 9, "centre_elevation", [13, 15, 17, 19, 21], **WIDE)
    there = WIDE | {"centre_elevation": elevation}
    azimuth, top = best("hydra_kite", 9, "centre_azimuth", [-6, 0, 6], **there)
    moves = [{"centre_elevation": elevation + by} for by in (-5, 5)] + [{"centre_azimuth": azimuth + 5}]
    powers = [flown("hydra_kite", 9, **there | move)["traction_power"] for move in moves]
    return elevation, azimuth, [1 - power / top["traction_power"] for power in powers]


@cache
def hydra_force():
    """Fig. 6.15."""
    return best("hydra_kite", 9, "traction_force", [3000, 3500, 4000, 4500, 5000], **MAPPED)


@cache
def v3_map(figure):
    """Table 7.3, one setting after the other: the best settings, and the points of most traction and cycle power."""
    found = V3 | {"figure": figure}
    for key, trials in [
        ("traction_force", [4000, 4500, 5000, 5500]),
        ("centre_elevation", [13, 15, 17, 19, 21]),
        ("centre_azimuth", [-6, 0, 6]),
    ]:
        found[key], pulling = best("v3_case_study", 7, key, trials, **found)
    for key, trials in [("retraction_force", [1000, 1250, 1500, 1750]), ("retraction_azimuth", [0, 30, 60, 90])]:
        found[key], cycling = best("v3_case_study", 7, key, trials, "power", **found)
    return found, pulling, cycling


@cache
def online_runs(count=12):
    """The case study as it is shipped, in winds that differ by rounding: each last point, and each table of cycles."""
    design, values = _plant("v3_case_study")
    model, settings = models.chosen(values)
    flights = [fly() for fly in model.flights(design, settings, 7 + 1e-13 * np.arange(count))]
    tables = [model.extras(design, settings, 7.0, flight).tables["adaptation"] for flight in flights]
    return [summary.point(flight, design.inputs.winch) for flight in flights], tables


def online():
    """The means of those runs, as the tuning is chaotic and one run depends on the machine."""
    return [{name: np.mean([run[name] for run in runs], axis=0) for name in runs[0]} for runs in online_runs()]
