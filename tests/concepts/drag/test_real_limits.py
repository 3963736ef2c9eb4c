"""The rotors' idle drag and the bridle."""

import numpy as np
import pytest

import dragkite as dk
from tests.closed import CLOSED_BIPLANE

M600 = {"site.shear_exponent": 0, "flight": {"loop_radius": 173, "elevation": 32.5}, "rotors.efficiency_generating": 1}
BRIDLE = {"wing.bridle_height_per_span": 0.19, "wing.bridle_roll_angle": 5.8}


def test_idle_drag_acts_as_other_drag_does(utility):
    plant = utility.replace(CLOSED_BIPLANE | {"rotors.area_ratio": 2})
    idle, other = plant.replace({"rotors.idle_drag": 0.03}), plant.replace({"wing.other_drag": 0.07})
    assert dict(dk.evaluate(idle).margins) == pytest.approx(dict(dk.evaluate(other).margins))
    assert dk.evaluate(idle).lcoe == pytest.approx(dk.evaluate(other).lcoe)


def test_m600_with_idle_drag_gives_the_power_of_a_separate_implementation():
    """Its parasitic drag is overridden, and the idle drag adds to that."""
    plant = dk.load("makani_m600_built").replace(M600 | {"rotors.idle_drag": 0.035})
    assert dk.power_curve(plant, [8, 10, 12]).power / 1e3 == pytest.approx([-81, 40, 191], abs=1)


def test_bridle_of_the_m600_allows_less_roll_than_its_circle_needs():
    free = dk.load("makani_m600_built").replace(M600)
    bridled = dk.evaluate(free.replace(BRIDLE))
    assert (dk.evaluate(free).allowed_roll_angle, bridled.allowed_roll_angle) == pytest.approx((40, 23.4), abs=0.05)
    assert bridled.margins["roll_cut_in"] < 0 < dk.evaluate(free).margins["roll_cut_in"]


@pytest.mark.slow
def test_simulator_has_the_idle_drag_and_keeps_within_the_bridles_roll(utility):
    plant = utility.replace(CLOSED_BIPLANE)
    idle, other = (dk.fly(plant, one, wind=7) for one in ({"rotors.idle_drag": 0.04}, {"wing.other_drag": 0.05}))
    assert idle.points[0]["power"] == pytest.approx(other.points[0]["power"], rel=1e-6)
    stiff = {"wing": {"bridle_height_per_span": 2, "max_roll_moment": 0, "bridle_roll_angle": 9}}
    allowed = dk.evaluate(plant.replace(stiff)).allowed_roll_angle
    rolls = [np.abs(dk.fly(plant, one, wind=7).tables["loop"]["roll_angle"]).max() for one in (stiff, {})]
    assert rolls[0] <= allowed + 0.01 < rolls[1]
