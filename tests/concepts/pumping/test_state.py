"""The quasi-steady state."""

import numpy as np
import pytest
from pytest import approx

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.pumping import state

DESIGN = spec_of(dk.load("kitepower_v3")).design()
V3 = DESIGN.system


def motion(kite, wind, force, length, elevation, azimuth, course):
    air = DESIGN.air(wind, length * np.sin(np.radians(elevation)))
    return state.motion(kite, *air, force, length, *np.radians([elevation, azimuth, course]))


def test_check_values_of_a_separate_implementation():
    assert motion(V3.powered, 10, 4500, 400, 20, 11.53, 93.11)[:2] == approx((1.806, 19.854), 1e-3)
    assert motion(V3.depowered, 16, 2000, 500, 60, 0, 180)[:2] == approx((-9.712, 5.376), 1e-3)


@pytest.mark.parametrize(("azimuth", "course"), [(0, 90), (25, 40), (-15, 170)])
def test_forces_balance(azimuth, course):
    kite, force, length, elevation = V3.powered, 5000, 300, np.radians(30)
    found = state.motion(kite, 1.2, 11, force, length, elevation, *np.radians([azimuth, course]))
    azimuth, course = np.radians([azimuth, course])
    wind = 11 * np.array([np.cos(elevation) * np.cos(azimuth), np.sin(elevation) * np.cos(azimuth), -np.sin(azimuth)])
    airflow = wind - [found.reel_speed, *(found.tangential_speed * np.array([np.cos(course), np.sin(course)]))]
    on = state.loads(kite, 1.2, length, np.sin(elevation), np.cos(elevation))
    sag = kite.tether_weight * length * np.cos(elevation) / 2
    needed = np.array([np.sqrt(force**2 - sag**2) + on.radial_weight, -on.polar_weight, 0])
    assert np.linalg.norm(needed) == approx(on.pressure * on.resultant * airflow @ airflow)
    assert needed @ airflow == approx(on.pressure * on.drag * np.linalg.norm(airflow) ** 3)


def test_climbing_kite_is_a_case_of_the_general_state():
    kite, elevation = V3.depowered._replace(tether_weight=0), 1.0
    on = state.loads(kite, 1.2, 500, np.sin(elevation), np.cos(elevation))
    radial, head = state.climbing_airflow(kite, on, 2000)
    general = state.motion(kite, 1.2, 16, 2000, 500, elevation, 0, np.pi)
    assert (16 * np.cos(elevation) - radial, head - 16 * np.sin(elevation)) == approx(general[:2])
    light = on._replace(polar_weight=0)
    assert state.climbing_force(kite, light, state.climbing_airflow(kite, light, 2000)[0]) == approx(2000)


def test_massless_kite_gives_loyds_lift_power_at_a_third_of_the_wind():
    kite, force = state.Kite(10, 1.0, 0.01, 0, 0, 0), np.linspace(1e6, 5e6, 4001)
    speed = state.motion(kite, 1.2, 10, force, 300, 0, 0, np.pi / 2).reel_speed
    assert (force * speed).max() == approx(2 / 27 * 1.2 * 10 * 10**3 / 0.01**2, 1e-3)
    assert speed[(force * speed).argmax()] == approx(10 / 3, 1e-3)
