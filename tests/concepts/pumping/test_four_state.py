"""The four-state kite of Erhard and Strauch 2015."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import dragkite as dk
from dragkite.concepts.pumping.flight.four_state import kinematics, optimum
from tests.concepts.pumping import erhard

pytestmark = pytest.mark.slow


def flown(**settings):
    return dk.fly("skysails_prototype", {"simulation": settings} if settings else None, wind=7.5)


def parked(reel_share):
    """The angle from the wind at which a kite that heads into it stays, and its airspeed over the wind."""

    def rising(angle):
        return kinematics.drift(kinematics.airspeed(5, 1, angle, reel_share), 1, angle, 0, 1)[0]

    angle = brentq(rising, 0.5, 2.5, xtol=1e-12)
    return angle, kinematics.airspeed(5, 1, angle, reel_share)


def test_loyds_power_of_the_prototype():
    assert optimum.loyd_power(1.2 / 2 * 21, 5, 7.5) == approx(19.7e3, 1e-3)
    assert "Loyd's 19.7 kW" in erhard.flown().flight["lines"][-1]


def test_parked_kite_stands_at_the_arctangent_of_its_glide_ratio():
    assert parked(0)[0] == approx(math.atan(5), abs=1e-6)


def test_faster_reeling_in_lowers_the_force_and_carries_the_kite_upwind():
    assert (parked(0)[1] ** 2, parked(-0.5)[1] ** 2) == approx((0.962, 0.904), abs=1e-3)
    assert (parked(-0.5)[0], erhard.return_angle()) == approx((1.9, 1.9), abs=0.03)


@pytest.mark.parametrize("course", [-5.0, -2.0, 0.3, 2.5])
def test_heading_gives_the_course_that_it_was_chosen_for(course):
    heading = kinematics.heading_for(course, 10 * math.sin(0.7) / 25)
    rising, turning = kinematics.drift(25, 10, 0.7, heading, 200)
    assert math.remainder(math.atan2(-turning * math.sin(0.7), rising) - course, math.tau) == approx(0, abs=1e-9)


def test_winch_settles_at_its_share_of_the_wind_along_the_tether():
    loop = erhard.flown().tables["loop"]
    pulling = loop["phase"] == "traction"
    wanted = 7.5 * np.cos(np.radians(loop["wind_window_angle"][pulling])) / 3.5
    assert loop["reel_speed"][pulling].mean() == approx(wanted.mean(), 0.01)


def test_turn_has_the_radius_that_the_deflection_gives():
    """Eq. 36, which takes the airspeed for the speed: airspeed over the rate at which the airflow turns."""
    loop = erhard.flown().tables["loop"]
    position = np.column_stack([loop["downwind"], loop["sideways"], loop["altitude"]])
    radial = position / loop["tether_length"][:, None]
    flow = np.gradient(position, loop["time"], axis=0) - [7.5, 0, 0]
    flow -= (flow * radial).sum(axis=1, keepdims=True) * radial
    forward = flow / np.linalg.norm(flow, axis=1, keepdims=True)
    rate = abs((np.cross(forward, np.gradient(forward, loop["time"], axis=0)) * radial).sum(axis=1))
    turning = (abs(loop["pod_deflection"]) > 0.699) & (loop["phase"] == "traction")
    assert np.median(loop["airspeed"][turning] / rate[turning]) == approx(1 / (0.1 * 0.7), 0.05)


def test_flown_cycle_lies_between_the_measured_one_and_the_optimum():
    (point,) = erhard.flown().points
    assert point["status"] == "ok"
    assert 3.5e3 < point["mechanical_power"] < min(2.2 * 3.5e3, erhard.best().share * 19.7e3)
    assert point["lowest_altitude"] > 30


def test_optimal_cycle_suggests_the_papers_winch_law():
    angle, slope = erhard.winch_law()
    assert erhard.best(erhard.FITTED_HEADING).share == approx(0.24, abs=0.005)
    assert angle == approx(1.05, abs=0.12)
    assert slope == approx(-0.55, abs=0.1)


def test_half_the_time_step_hardly_changes_the_power():
    assert flown(time_step=0.0125).points[0]["power"] == approx(erhard.flown().points[0]["power"], 0.005)


@pytest.mark.parametrize("error", [0.7, 1.4])
def test_feedback_makes_up_for_a_wrong_turn_gain(error):
    assert flown(turn_gain_error=error).points[0]["power"] == approx(erhard.flown().points[0]["power"], 0.05)


@pytest.mark.parametrize(
    ("settings", "status"),
    [({"turn_gain": 1, "target_elevation": 20}, "ground_strike"), ({"max_cycle_time": 60}, "cycle_never_closes")],
)
def test_failed_flight_says_how_it_ended(settings, status):
    found = flown(**settings)
    assert found.points[0]["status"] == status
    assert f"{status} at 7.5 m/s" in found.warnings


def test_lengths_in_the_wrong_order_are_refused():
    with pytest.raises(dk.InputError, match="restart_length must be below"):
        flown(restart_length=280)


def test_tether_hangs_above_the_ground_through_the_cycle():
    assert erhard.flown().flight["tether"][0]["tether_clearance"] > 0
