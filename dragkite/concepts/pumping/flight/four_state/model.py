"""The four-state kite as the frame knows it: cycles until they repeat, beside the best that any could give."""

import math
from collections.abc import Callable
from functools import cache, partial

import numpy as np

from dragkite.concepts.pumping.flight import contract, summary
from dragkite.concepts.pumping.flight.contract import Extras, Flight, Model
from dragkite.concepts.pumping.flight.four_state import kinematics, optimum, stepping
from dragkite.concepts.pumping.flight.four_state import settings as declarations
from dragkite.concepts.pumping.flight.four_state.settings import FourState, Setup, set_up
from dragkite.concepts.pumping.plant import Design
from dragkite.core.errors import InputError
from dragkite.core.quantity import Array, Quantity, Values
from dragkite.simulation import compiling, profile, statuses, vectors

_MOST_CYCLES, _WINDOW = 14, 8  # where they do not repeat one by one, the last few give the mean
_SAME = 1e-3  # of the mean power, between two cycles


@cache
def _kernel() -> compiling.Kernel:
    return compiling.compiled(
        stepping.fly_cycle, (stepping,), (kinematics, profile, vectors), (declarations, contract, statuses)
    )


def _flights(design: Design, settings: FourState, wind_speeds: Array) -> list[Callable[[], Flight]]:
    if settings.restart_length >= settings.transfer_length:
        raise InputError("simulation.restart_length must be below simulation.transfer_length")
    _kernel()
    return [partial(_fly, set_up(design, settings), settings, float(speed)) for speed in wind_speeds]


def _fly(setup: Setup, settings: FourState, wind_speed: float) -> Flight:
    """It starts parked near the zenith, as at the end of a return."""
    state = np.zeros(stepping.SIZE)
    state[:4] = math.atan(setup.glide_ratio), setup.return_tilt, 0, setup.restart_length
    cycles: list[Values] = []
    powers, count = [], _WINDOW
    while len(cycles) < _MOST_CYCLES:
        trace = np.empty((int(settings.max_cycle_time / setup.time_step) + 2, len(stepping.CHANNELS)))
        _kernel()(setup, wind_speed, state, trace)
        cycles.append(dict(zip(stepping.CHANNELS, trace[: int(state[stepping.ROWS])].T, strict=True)))
        powers.append(np.mean(cycles[-1]["force"] * cycles[-1]["reel_speed"]))
        if state[stepping.STATUS] != statuses.OK or (len(cycles) > 2 and math.isclose(*powers[-2:], rel_tol=_SAME)):
            count = 1
            break
    kept = cycles[-count:]
    series = {name: np.concatenate([cycle[name] for cycle in kept]) for name in stepping.CHANNELS}
    rows = [len(cycle["time"]) for cycle in kept[:-1]]
    series["time"] += np.repeat(
        np.cumsum([0, *(cycle["time"][-1] for cycle in kept[:-1])]), [*rows, len(kept[-1]["time"])]
    )
    targets = [(side * settings.target_azimuth, settings.target_elevation) for side in (-1, 1)]
    return Flight(int(state[stepping.STATUS]), len(cycles), series, list(np.cumsum([0, *rows])), targets)


def _extras(design: Design, settings: FourState, wind_speed: float, flight: Flight) -> Extras:
    setup = set_up(design, settings)
    lines = [
        f"The kite has no mass, and one glide ratio of {setup.glide_ratio:.3g} in all phases. Its gains are assumed."
    ]
    if flight.status != statuses.OK:
        return Extras(lines)
    flown, length = summary.point(flight, design.inputs.winch), flight.series["tether_length"]
    wind = wind_speed * profile.shear_at(setup.shear, flown["highest_altitude"])
    loyd = optimum.loyd_power(setup.force_per_square, setup.glide_ratio, wind)
    bound = optimum.best_cycle(setup.glide_ratio, length.max() / length.min()).share
    beside = (
        f"The optimal cycle, without turns or ground, gives {bound:.2f}."
        if bound > 0
        else "No optimal cycle was found."
    )
    share = flown["mechanical_power"] / loyd
    return Extras(
        [*lines, f"At {wind_speed:g} m/s the cycle gives {share:.2f} of Loyd's {loyd / 1e3:.3g} kW. {beside}"]
    )


MODEL = Model(
    title="the four-state kite of Erhard and Strauch 2015",
    settings=FourState,
    prepare=_kernel,
    flights=_flights,
    panels=(("", {"airspeed": ""}), ("", {"wind_window_angle": ""}), ("", {"pod_deflection": ""})),
    columns={
        "wind_window_angle": Quantity("ϑ", "deg", "Angle between the tether and the wind"),
        "pod_deflection": Quantity("δ", "", "Steering deflection, from -1 to 1"),
    },
    extras=_extras,
)
