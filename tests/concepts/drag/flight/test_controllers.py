"""Each controller against its pole placement, and each allocation against the force that it inverts."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, signal

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.drag.flight import controllers, physics
from dragkite.concepts.drag.flight.kite import ROLL, VX, VZ, set_up
from dragkite.concepts.drag.flight.settings import Simulation
from dragkite.simulation import vectors

pytestmark = pytest.mark.slow

PLANT = dk.load("utility_biplane")
SETUP = set_up(spec_of(PLANT).design(), Simulation.of(spec_of(PLANT).values))
KITE = SETUP.kite
DAMPINGS = [0.5, 1 / math.sqrt(2), 1, 2]


def situation(wind, speed=70.0, roll=0.0):
    state = SETUP.start.copy()
    state[VX : VZ + 1] *= speed / np.linalg.norm(state[VX : VZ + 1])
    state[ROLL] = roll
    return physics.situation(KITE, state, wind)


def assert_second_order(rates, start, end, time_constant, damping):
    """The first state follows 1 / (T²s² + 2DTs + 1) from its start to `end` (Eq. C.65)."""
    times = np.linspace(0, 12 * time_constant, 60)
    flown = integrate.solve_ivp(lambda _, y: rates(*y), times[[0, -1]], start, t_eval=times, rtol=1e-10, atol=1e-12).y[
        0
    ]
    placed = signal.step(([1], [time_constant**2, 2 * damping * time_constant, 1]), T=times)[1]
    assert (flown - start[0]) / (end - start[0]) == pytest.approx(placed, abs=1e-5)


@pytest.mark.parametrize("damping", DAMPINGS)
def test_temperature_follows_its_pole_placement(damping):
    kite = KITE._replace(temperature_damping=damping, ambient_temperature=0.2)
    rated = kite.rated_generating

    def rates(temperature, load):
        allowed = controllers.temperature_controller(kite, temperature, rated, kite.peak_generating)
        return physics.heating(kite, temperature, load * rated), physics.lag(load, allowed / rated, kite.rotor_lag)

    assert_second_order(rates, [0.999, 0.799], 1, 2 * damping * 0.2 * 30 / 30.2, damping)  # Eq. C.69


@pytest.mark.parametrize("damping", DAMPINGS)
def test_speed_follows_its_pole_placement(damping):
    kite = KITE._replace(speed_damping=damping)

    def rates(speed, acceleration):
        force = controllers.speed_controller(kite, situation(0.0, speed), 72.0)
        return acceleration, physics.lag(acceleration, force / kite.mass, kite.rotor_lag)

    assert_second_order(rates, [70, 0], 72, 2 * damping * 0.2, damping)  # Eq. C.100


@pytest.mark.parametrize("damping", DAMPINGS)
def test_course_follows_its_pole_placement(damping):
    kite, now = KITE._replace(course_damping=damping), situation(10.0)

    def rates(course, acceleration):
        force = controllers.course_controller(kite, now, course, 0.1)
        return acceleration / 70, physics.lag(acceleration, force / kite.mass, kite.roll_lag)

    assert_second_order(rates, [0, 0], 0.1, 2 * damping * 0.2, damping)  # Eq. C.175


@given(st.floats(8, 30), st.floats(-0.2, 1.2), st.floats(-0.7, 0.7), st.floats(0.5, 1.01))
def test_tangential_allocation_gives_the_force_or_the_nearest_it_can(wind, share, roll, temperature):
    now = situation(wind, roll=roll)
    limits = controllers.limitation_controller(KITE, now.airspeed, temperature)
    most = controllers.tangential_force(KITE, now, limits.min_rotor_drag, limits.max_airfoil_lift, 0)
    least = controllers.tangential_force(KITE, now, limits.max_rotor_drag, limits.min_airfoil_lift, KITE.max_brake_drag)
    wanted = least + share * (most - least)
    rotor, lift, brake = controllers.tangential_allocation(KITE, now, limits, wanted)
    assert controllers.tangential_force(KITE, now, rotor, lift, brake) == pytest.approx(
        np.clip(wanted, least, most), abs=1e-6
    )
    assert lift == limits.max_airfoil_lift or rotor == limits.max_rotor_drag
    assert brake == 0 or lift == limits.min_airfoil_lift


@given(st.floats(-0.6, 0.6))
def test_roll_gives_the_centripetal_force_when_the_airflow_is_along_the_path(share):
    lift = 5e5
    roll = controllers.centripetal_allocation(KITE, situation(0.0), lift, share * lift)
    now = situation(0.0, roll=roll)
    assert vectors.dot(physics.total_force(KITE, now, lift, 1e5, 4e5), now.centripetal) == pytest.approx(
        share * lift, abs=1e-6
    )


def test_limits_give_exactly_the_allowed_power_and_lift():
    limits = controllers.limitation_controller(KITE, 85.0, 0.5)
    assert 0.5 * 1.255 * 80 * 85**3 * limits.max_rotor_drag == pytest.approx(
        2 * dk.evaluate(PLANT).rated_aerodynamic_power
    )
    assert 0.5 * 1.255 * 80 * 85**2 * limits.max_airfoil_lift / 1.05 == pytest.approx(dk.evaluate(PLANT).tether_force)


@pytest.mark.parametrize(
    ("course", "turn", "change"),
    [(0.5, 0, -0.5), (0.5, -1, -0.5), (0.5, 1, math.tau - 0.5), (-0.5, -1, 0.5 - math.tau)],
)
def test_path_controller_turns_the_way_that_it_is_told(course, turn, change):
    above = vectors.times(KITE.tether_length, vectors.pointing(math.radians(30), math.radians(60)))
    assert controllers.path_controller(situation(0.0), course, above, turn) - course == pytest.approx(change)


def test_tether_stretches_by_its_strain_at_nominal_force_and_never_pushes():
    now = situation(0.0)
    stretched, slack = (now._replace(position=vectors.times(factor, now.position)) for factor in (1.001, 0.999))
    assert physics.tether_force(KITE, stretched) == pytest.approx(dk.evaluate(PLANT).tether_force)
    assert physics.tether_force(KITE, slack) == 0
