"""Our figures for those of Erhard and Strauch 2015. The tests check them, and the validation page shows them."""

from functools import cache

import numpy as np

import dragkite as dk
from dragkite.concepts.pumping.flight.four_state import optimum

FITTED_HEADING = 1.41  # rad; the paper's limit is not given, and this one gives its 0.24 of Loyd's power


@cache
def flown():
    return dk.fly("skysails_prototype", wind=7.5)


def return_angle():
    return np.radians(flown().tables["loop"]["wind_window_angle"].max())


@cache
def best(max_heading=np.pi / 2):
    return optimum.best_cycle(5, 270 / 130, max_heading)


def winch_law():
    """The angle at which reeling in starts, and the slope: of a line through the optimal transfer and return."""
    found = best(FITTED_HEADING)
    first = (found.reel_speed < 0).argmax() - 2
    last = found.reel_speed.argmin()
    slope, offset = np.polyfit(found.wind_angle[first:last], found.reel_speed[first:last], 1)
    return -offset / slope, slope
