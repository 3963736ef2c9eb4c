"""The rotor's structure and motion, beside values derived from the paper and the laws of mechanics."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from tests.concepts.rotary.published import sized

ca = pytest.importorskip("casadi")

from dragkite.concepts.rotary import aerodynamics, collocation, dynamics  # noqa: E402

TUMBLING = np.array([250, 30, 120, 3, -2, 1, 0.7, 0.3, 0.8, -0.5, 20, 0.1, 0.05, -0.08, 0, 0, 0])
TENSION = 400


def compiled(system, wind):
    """The motion at some states, with a steady tension and an induction of 0.2."""
    states = ca.SX.sym("x", dynamics.STATES)
    moves = dynamics.motion(system, dynamics.split(ca.vertcat(states, TENSION, 0.2, 0, 0, 0)), wind)
    function = ca.Function("motion", [states], list(moves))
    return lambda x: dynamics.Motion(*(part.full().squeeze() for part in function(x)))


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("spanwise_speed_variation", 0.9375),  # printed as 94 %
        ("wing_area", 3 * 0.1875),
        ("swept_area", 22.148),
        ("rod_length", 3.677),
        ("frame_mass", 15.10),
        ("allowed_tether_force", 1020.7),
        ("allowed_cable_load", 449.8),
        ("allowed_bending_load", 241.5),
    ],
)
def test_published_design_has_its_derived_value(name, value):
    assert sized()[1][name] == pytest.approx(value, rel=3e-4)


def test_beam_and_cable_add_their_derived_drag():
    assert sized()[1]["bracing_drag"] == pytest.approx(0.0135, abs=5e-5)


def test_inertia_is_that_of_many_small_masses():
    body, along = sized()[0].body, (np.arange(2000) + 0.5) / 2000
    per_length = 1750 * np.pi * 0.018**2
    pieces = [(np.outer(along * 3.677, [0, 0, -1]), per_length * 3.677)]
    for angle in 2 * np.pi * np.arange(3) / 3:
        span = [np.cos(angle), np.sin(angle), 0]
        pieces += [(np.outer(1.6 * along, span), per_length * 1.6), (np.outer(1.6 + 1.5 * along, span), 3 * 0.1875)]
    places = np.concatenate([place for place, _ in pieces])
    masses = np.repeat([mass / 2000 for _, mass in pieces], 2000)
    x, y, z = (places - masses @ places / masses.sum()).T
    expected = masses.sum(), masses @ (x**2 + y**2), masses @ (y**2 + z**2), -z.min()
    assert (body.mass, body.spin_inertia, body.tilt_inertia, body.tether_offset) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("height", [10, 47, 300])
def test_air_follows_the_logarithmic_law_and_thins_with_height(height):
    expected = np.log(height / 0.1) / np.log(1000), 1.225 * np.exp(-height / 10400)
    assert sized()[0].air.at(np.log(height)) == pytest.approx(expected, rel=1e-6)


def test_rotor_without_air_keeps_its_energy_and_its_angular_momentum_about_the_mast():
    system = sized({"tether.density": 0})[0]
    system = system._replace(blade=system.blade._replace(area=0))
    body, motion = system.body, compiled(system, 10)
    inertia = np.array([body.tilt_inertia, body.tilt_inertia, body.spin_inertia])

    def kept(x):
        position, velocity, rates = x[:3], x[3:6], x[8:11]
        kinetic = (body.mass * velocity @ velocity + inertia @ rates**2) / 2
        own = dynamics.frame(ca.DM(x[6:8])).full() @ (inertia * rates)
        energy = kinetic + body.mass * 9.81 * position[2] + TENSION * motion(x).length
        return energy, (own + body.mass * np.cross(position, velocity))[2]

    end = solve_ivp(lambda _, x: motion(x).derivative, (0, 1), TUMBLING, rtol=1e-9, atol=1e-9).y[:, -1]
    assert kept(end) == pytest.approx(kept(TUMBLING), rel=1e-7)


def test_reel_speed_and_acceleration_are_the_slopes_of_the_length():
    motion = compiled(sized({"tether.drag_coefficient": 1})[0], 10)
    now = motion(TUMBLING)
    before, after = (motion(TUMBLING + step * now.derivative) for step in (-1e-5, 1e-5))
    assert (after.length - before.length) / 2e-5 == pytest.approx(now.reel_speed, rel=1e-5)
    assert (after.reel_speed - before.reel_speed) / 2e-5 == pytest.approx(now.reel_acceleration, rel=1e-5)


def test_rotor_that_faces_the_wind_has_the_thrust_and_torque_of_a_blade_element():
    system = sized()[0]
    moves = compiled(system, 10)([280, 0, 100, 0, 0, 0, 0, 0, 0, 0, 20, *[0] * 6])
    through, around, density = 8, 20 * 2.6, 1.225 * np.exp(-100 / 10400)
    lift = 2 * np.pi / (1 + 2 / 12) * through / around
    drag = 0.01 + 0.0135 + lift**2 / (np.pi * 12 * 0.8)
    pressure = 3 * density / 2 * 0.1875 * np.hypot(through, around)
    thrust, torque = pressure * (lift * around + drag * through), 2.6 * pressure * (lift * through - drag * around)
    assert moves.excess_thrust + 2 * density * 100 * 0.2 * 0.8 * 22.148 == pytest.approx(thrust, rel=1e-3)
    assert moves.derivative[10] * system.body.spin_inertia == pytest.approx(torque, rel=1e-3)


@pytest.mark.parametrize(
    ("wind", "velocity", "share"), [([0, 0, 0], [-10, 0, 7], 1 / 4), ([10, 0, 7], [0, 0, 0], 1 / 2)]
)
def test_kite_feels_a_quarter_of_the_tethers_drag_in_still_air_and_half_at_rest(wind, velocity, share):
    line = sized({"tether.drag_coefficient": 1.1})[0].line
    drag = aerodynamics.tether_drag(line, 1.2, ca.DM(wind), ca.DM(velocity), ca.DM([0, 0, 1]), 300)
    assert drag.full().ravel() == pytest.approx([share * 1.2 / 2 * 100 * 1.1 * 0.0019 * 300, 0, 0], rel=1e-3)


def test_mesh_differentiates_and_integrates_a_wave():
    mesh = collocation.periodic_mesh(16)
    angle = 2 * np.pi * mesh.times / 16
    assert mesh.derivative @ np.sin(angle) == pytest.approx(np.cos(angle) * 2 * np.pi / 16, abs=1e-3)
    assert mesh.weights @ np.sin(angle) ** 2 == pytest.approx(8)
