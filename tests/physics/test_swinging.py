"""The dynamic tether beside the steady one, on a steady circle."""

import numpy as np
import pytest

from dragkite.physics import swinging
from dragkite.physics.hanging import Line, Unit

LINK, RATE = 11.5, 0.5


def circle(time, order):
    """Round the wind's axis. Without gravity, nothing changes along it."""
    angle = RATE * np.asarray(time) + order * np.pi / 2
    return np.stack(
        [np.full_like(angle, 240.0 * (order == 0)), *(40 * RATE**order * np.cos([angle, angle - np.pi / 2]))], -1
    )


@pytest.mark.slow
@pytest.mark.parametrize(("wind", "degrees"), [(0, 0.1), (20 / 3.5, 1)])
def test_on_a_steady_circle_both_agree_and_the_link_keeps_its_length(wind, degrees):
    """Only the dynamic one has drag along the tether. The wind gives none, or that of a soft kite's glide ratio."""
    line, times = Line(0.057, 0.011, 0.0, lambda _: (1.2, wind), Unit(25, 0.25, LINK)), np.linspace(0, 6, 31)
    swung = swinging.swing(line, circle, times)
    links = swung.link, swinging.steady(line, circle, times, swung.force)
    dynamic, steady = (np.array(swinging.angles(link, circle, times, np.array([wind, 0, 0]))) for link in links)
    assert abs(steady).max() > 3
    assert abs(dynamic - steady).max() < degrees
    assert abs(np.linalg.norm(swung.link, axis=1) - LINK).max() < 1e-3
