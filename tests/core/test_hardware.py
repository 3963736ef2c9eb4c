"""Hardware that is sized once, in another air and wind."""

import numpy as np
import pytest

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.study.evaluation import evaluate
from tests.closed import CLOSED_BIPLANE

HELD = ("tether_force", "tether_diameter", "tether_core_diameter", "tether_mass", "cable_count", "installed_power")


def held(plant, changes):
    return evaluate(spec_of(plant.replace(changes)), spec_of(plant).build())


@pytest.mark.parametrize(
    "name", ["utility_biplane", "makani_m600_built", "cheapest_utility_plant", "turbine_5mw", "kitepower_v3"]
)
def test_where_it_was_sized_it_gives_the_ordinary_result(name):
    plant = dk.load(name)
    ordinary, found = dk.evaluate(plant), held(plant, {})
    assert found.results == pytest.approx(dict(ordinary), rel=1e-12, nan_ok=True)
    assert found.margins == pytest.approx(dict(ordinary.margins), rel=1e-12)


@pytest.mark.parametrize("design", [{}, CLOSED_BIPLANE], ids=["massless", "closed"])
@pytest.mark.parametrize(
    "changes",
    [
        {"site.air_density": np.array([0.9, 1.4]), "site.mean_wind_speed": 9, "site.shear_exponent": 0.1},
        {"wing.other_drag": 0.2, "wing.span_efficiency": 0.5},
        {"rotors.efficiency_generating": np.array([0.5, 1])},
    ],
    ids=["air and wind", "draggier", "other efficiency"],
)
def test_drag_plant_keeps_its_tether_and_its_rating(utility, design, changes):
    plant = utility.replace(design)
    home, found, resized = dk.evaluate(plant), held(plant, changes), dk.evaluate(plant.replace(changes))
    for name in (*HELD, "tether_investment", "machine_investment"):
        assert found.results[name] == pytest.approx(home[name], rel=1e-12)
    assert np.all(found.results["rated_power"] <= home.installed_power * (1 + 1e-12))
    assert np.all(found.results["annual_energy"] != home.annual_energy)
    assert np.all(resized.installed_power != home.installed_power)


def test_the_mass_is_what_turns_out(utility):
    home, found = dk.evaluate(utility), held(utility, {"structure.mass_factor": 2, "tether.core_mass_factor": 2})
    assert found.results["airframe_mass"] == pytest.approx(2 * home.airframe_mass)
    assert found.results["tether_core_mass"] == pytest.approx(
        2 / utility["tether.core_mass_factor"] * home.tether_core_mass
    )
