"""A flown pumping curve beside the same code uncompiled, and what half the time step changes."""

from unittest import mock

import numpy as np
from timing import seconds

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.pumping.flight import energy
from dragkite.concepts.pumping.flight.point_mass import constants, cycles, stepping

plant = spec_of(dk.load("kitepower_v3"))
design, winds = plant.design(), np.linspace(6, 24, 25)


def power(speeds: np.ndarray, time_step: float = constants.TIME_STEP) -> np.ndarray:
    return energy.curves([(design, {**plant.values, "simulation.time_step": time_step})], [speeds])[0]["power"]


usual = power(winds)
fast, one = seconds(lambda: power(winds), 3), seconds(lambda: power(winds[[12]]), 3)
with mock.patch.object(cycles, "kernel", lambda: stepping.fly_cycle):
    slow = seconds(lambda: power(winds[[12]]))
print(f"25 wind speeds on all cores: {fast:.2f} s. One: {slow / one:.0f} times as fast as uncompiled")

change = abs(power(winds, constants.TIME_STEP / 2) / usual - 1)
print(f"Half the time step: median {np.median(change):.2%}, most {change.max():.2%}, {sum(change > 0.005)} over 0.5 %")
ratios = usual / design.power(winds)
print("Flown over quasi-steady:", ", ".join(f"{ratios[at]:.2f} at {winds[at]:g} m/s" for at in (0, 2, 4, 8, 16, 24)))
