"""The tether of lumped masses, against closed forms."""

import numpy as np
from pytest import approx

from dragkite.physics import hanging

STILL = np.zeros((1, 3))


def line(mass=0.0, drag_width=0.0, wind=0.0):
    return hanging.Line(mass, drag_width, 9.81, lambda height: (1.2, wind + 0 * height))


def test_tether_at_rest_in_calm_air_hangs_in_a_catenary():
    weight, horizontal, vertex = 0.5 * 9.81, 2000, 40  # it dips, to its lowest point 40 m out

    def catenary(x):
        return (
            horizontal / weight * (np.cosh(weight * (x - vertex) / horizontal) - np.cosh(weight * vertex / horizontal))
        )

    end, at_anchor = np.array([[300, 0, catenary(300)]]), horizontal - weight * catenary(vertex)
    found = hanging.shape(line(mass=0.5), end, STILL, np.array([at_anchor]))
    x, _, z = found.nodes[:, 0].T
    assert z == approx(catenary(x), abs=0.05)
    assert np.linalg.norm(found.pull) == approx(at_anchor + weight * catenary(300), 2e-3)


def test_light_taut_tether_puts_a_quarter_of_its_frontal_drag_on_the_kite():
    position, velocity, light = np.array([[240.0, 0, 180]]), np.array([[0, 50.0, 0]]), line(drag_width=0.01)
    spin = hanging.rotation(position, velocity, STILL)
    found, quarter = hanging.shape(light, position, spin, np.array([1e6])), 1.2 / 2 * 0.01 * 300 * 50**2 / 4
    assert found.pull[0, 1] == approx(quarter, 2e-3)
    assert -found.drag[0, 1] == approx(quarter, 2e-3)
    assert -hanging.straight_drag(light, position, spin)[0, 1] == approx(quarter)


def test_even_wind_bows_a_taut_tether_into_a_parabola():
    found = hanging.shape(line(drag_width=0.01, wind=10), np.array([[0, 0, 200.0]]), STILL, np.array([5000.0]))
    assert hanging.sag(found.nodes) == approx(1.2 / 2 * 0.01 * 10**2 * 200**2 / (8 * 5000), 1e-3)


def test_kite_on_a_circle_spins_the_tether_about_the_circles_axis():
    position, rate = np.array([[280.0, 0, 100]]), np.array([0.5, 0, 0])
    velocity = np.cross(rate, position)
    assert hanging.rotation(position, velocity, np.cross(rate, velocity))[0] == approx(rate)


def test_force_that_cannot_carry_the_tether_gives_no_shape():
    assert np.isnan(hanging.shape(line(mass=1), np.array([[400.0, 0, 50]]), STILL, np.array([100.0])).pull).all()
