"""The tether's shape along a drag kite's loop."""

import numpy as np
import pytest
from pytest import approx

import dragkite as dk

pytestmark = pytest.mark.slow

LOW = {"flight.tower_height": 0, "flight.elevation": 22, "tether.length": 600}


def test_taut_tether_is_nearly_the_straight_one_and_is_saved(tmp_path):
    flown = dk.fly("utility_biplane", wind=10, out=tmp_path, plots=False)
    (row,) = flown.flight["tether"]
    assert 1 < row["tether_drag_force"] / row["straight_drag_force"] < 1.25  # wind and turns add to it lower down
    assert row["force_at_kite"] == approx(row["straight_force"], 0.02)
    assert not flown.warnings
    assert "tether_shape" in dk.read(tmp_path).figures


def test_heavy_tether_on_a_low_path_touches_the_ground():
    heavy = LOW | {"override.tether_mass": 12_000, "tether.airborne_mass_fraction": 0.05, "simulation.path": "circle"}
    flown = dk.fly("makani_m600", heavy | {"simulation.kite_mass": 600}, wind=10)
    assert flown.points[0]["lowest_altitude"] > 0
    assert np.nanmin(flown.tables["tether"]["tether_clearance"]) < 0
    assert "the tether would touch the ground at 10 m/s" in flown.warnings
