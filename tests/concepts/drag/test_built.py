"""A plant that was built for one site, at another."""

import numpy as np
import pytest

import dragkite as dk

HARDWARE = ("tether_force", "tether_diameter", "tether_mass", "cable_count", "installed_power", "powertrain_mass")


@pytest.mark.parametrize("name", ["utility_biplane", "makani_wing7"])
def test_at_its_own_site_it_equals_the_ordinary_result(name):
    plant = dk.load(name)
    ordinary, built = dk.evaluate(plant), dk.evaluate(plant.replace({"built_for": name}))
    assert dict(built) == pytest.approx(dict(ordinary), rel=1e-14, nan_ok=True)
    assert dict(built.margins) == pytest.approx(dict(ordinary.margins), rel=1e-14)


@pytest.mark.parametrize("density", [0.3, 0.8, 1.06, 1.4, 1.6])
def test_in_other_air_the_hardware_stays_and_no_rating_is_exceeded(utility, density):
    home = dk.evaluate(utility)
    moved = utility.replace({"built_for.air_density": 1.255, "site.air_density": density})
    result, curve = dk.evaluate(moved), dk.power_curve(moved, np.linspace(0, 25, 1001))
    assert [result[name] for name in HARDWARE] == [home[name] for name in HARDWARE]
    assert curve.force.max() == pytest.approx(home.tether_force * min(density / 1.255, 1))
    assert curve.airspeed.max() <= utility["flight.nominal_airspeed"]
    assert curve.power.max() <= home.rated_power
    assert curve.aerodynamic_power.max() <= home.rated_aerodynamic_power * (1 + 1e-12)
    assert (result.annual_energy > home.annual_energy) == (density > 1.255)


def test_between_its_limits_the_aerodynamic_power_follows_the_density(utility):
    moved = utility.replace({"built_for": "utility_biplane", "site.air_density": 1.0})
    assert dk.power_curve(moved, 6).aerodynamic_power == pytest.approx(
        dk.power_curve(utility, 6).aerodynamic_power / 1.255
    )


@pytest.mark.slow
def test_elevation_can_be_optimized_at_the_new_site(utility):
    moved = utility.replace({"built_for": "utility_biplane", "site": {"air_density": 1.0, "shear_exponent": 0.35}})
    best = dk.optimize(moved, variables={"flight.elevation": (5, 60)}, maximize="annual_energy")
    scanned = dk.evaluate(moved.replace({"flight.elevation": np.linspace(5, 60, 2000)}))
    assert best.objective == pytest.approx(scanned.annual_energy.max(), rel=1e-6)
    assert best.result.tether_mass == dk.evaluate(utility).tether_mass
    with pytest.warns(UserWarning, match="tether.length is a variable, so the hardware is not the one"):
        dk.optimize(moved, variables={"tether.length": (100, 400)})


def test_files_built_for_each_other_are_refused(write):
    write("extends: utility_biplane\nbuilt_for: b.yaml\n", "a.yaml")
    write("extends: utility_biplane\nbuilt_for: a.yaml\n", "b.yaml")
    with pytest.raises(dk.InputError, match="built for a file that is built for it"):
        dk.load("a.yaml")
