"""The pumping model beside measured cycles. benchmarks/measured_cycles.py derives its figures."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np
import yaml
from scipy.optimize import brentq

import dragkite as dk
from docs.generate.markdown import table
from dragkite.api.plant import spec_of
from dragkite.concepts.pumping import state
from dragkite.concepts.pumping.plant import Design

FIGURES = Path(__file__).with_name("measured_cycles.yaml")
FLOWN = {"tether.diameter": "10 mm", "wing.lift_in": 0.41, "site.reference_height": "6 m"}
INPUTS = (
    *("out_force", "out_reel_speed", "out_distance_start", "out_distance_end", "out_elevation", "out_azimuth"),
    *("out_course", "out_height", "in_force", "in_distance_start", "in_distance_end", "in_elevation_start"),
    *("transition_time", "transition_power"),
)
_SLOWEST_OUT, _SLOWEST_IN = 0.05, 1.75  # m/s; assumed, so that no phase stalls
_STEPS = 100

Cycle = Mapping[str, float]


class Powers(NamedTuple):
    """Force times reel speed in W, by the names of the measured ones."""

    out_power: float
    in_power: float
    cycle_power: float


def flown_design(roughness_length: float = 0.1) -> Design:
    """The V3 as it flew that day, with its wind given at the anemometer."""
    plant = dk.load("kitepower_v3").replace(FLOWN | {"site.roughness_length": roughness_length})
    return spec_of(plant).design()


def powers(design: Design, cycle: Cycle, wind: float) -> Powers:
    """With the cycle's measured forces, lengths, angles and transitions."""
    speed = reel_out_speed(design, cycle, wind)
    paid_out = cycle["out_distance_end"] - cycle["out_distance_start"]
    hauled = cycle["in_distance_start"] - cycle["in_distance_end"]
    time_out, time_in = paid_out / max(speed, _SLOWEST_OUT), _reel_in_time(design, cycle, wind)
    energy = cycle["out_force"] * paid_out - cycle["in_force"] * hauled
    energy += cycle["transition_power"] * cycle["transition_time"]
    mean = energy / (time_out + time_in + cycle["transition_time"])
    return Powers(cycle["out_force"] * speed, -cycle["in_force"] * hauled / time_in, mean)


def reel_out_speed(design: Design, cycle: Cycle, wind: float) -> float:
    length = np.linspace(cycle["out_distance_start"], cycle["out_distance_end"], 9)
    angles = np.radians([cycle["out_elevation"], cycle["out_azimuth"], cycle["out_course"]])
    air = design.air(wind, length * np.sin(angles[0]))
    return float(state.motion(design.system.powered, *air, cycle["out_force"], length, *angles).reel_speed.mean())


def fitted_wind(design: Design, cycle: Cycle) -> float:
    """The wind at the anemometer with which the model reels out as fast as the kite did."""
    return brentq(lambda wind: reel_out_speed(design, cycle, wind) - cycle["out_reel_speed"], 1, 20)


def _reel_in_time(design: Design, cycle: Cycle, wind: float) -> float:
    edges = np.linspace(cycle["in_distance_start"], cycle["in_distance_end"], _STEPS + 1)
    step, elevation, time = edges[0] - edges[1], np.radians(cycle["in_elevation_start"]), 0.0
    for length in edges[1:] + step / 2:
        air = design.air(wind, length * np.sin(elevation))
        moves = state.motion(design.system.depowered, *air, cycle["in_force"], length, elevation, 0, np.pi)
        lasting = step / max(-moves.reel_speed, _SLOWEST_IN)
        elevation, time = elevation + lasting * moves.tangential_speed / length, time + lasting
    return float(time)


def of_mean_cycle(cycle: Cycle) -> Powers:
    design = flown_design()
    return powers(design, cycle, fitted_wind(design, cycle))


def figures() -> dict:
    return yaml.safe_load(FIGURES.read_text("utf-8"))


def _errors(found: dict) -> str:
    winds = {
        "anemometer": "From 6 m, with a roughness length of 0.1 m",
        "smooth_ground": "From 6 m, with 0.015 m, which is **fitted**",
        "fitted": "**Fitted** to each cycle's reel-out speed",
    }
    cells = {way: [f"{mean:+z.0f} ± {spread:.0f} %" for mean, spread in found[way].values()] for way in winds}
    cells["fitted"][0] = "fitted"
    return table(("Wind", "Reeling out", "Reeling in", "Whole cycle"), [(winds[way], *cells[way]) for way in winds])


_SECTION = """
## Beside measured cycles

**The model is consistent with this flight. That is not a validation.** The flight is that of Kitepower's V3 on
8 October 2019, and we use every other cycle, {cycles} in all. The model is `kitepower_v3` with that day's tether of
10 mm and depowered lift coefficient of 0.41. It is given each cycle's forces, lengths, angles and transitions, and is
assumed to reel in at {slowest} m/s or more. The table has its error in force times reel speed, as mean ± standard
deviation.

{errors}

![Modelled against measured power](../results/gallery/measured_cycles.png)

- **The wind at the kite was not measured.** One m/s there moves the reel-out power by {gain:.0f} %, so an anemometer at
  6 m cannot test it. The fitted wind is {wind:.1f} ± {spread:.1f} m/s at {height:.0f} m; Schelbergen 2024 reconstructs
  8.5 m/s.
- **With the fitted wind, only reeling in is predicted.** Its mean is met, but not its changes from cycle to cycle: the
  correlation is {correlation:.2f}. The whole cycle mostly repeats its inputs.
- **The aerodynamic coefficients came from this same flight**, of one kite on one day.
- **Only the kite's state is compared.** The choice of the best cycle, the dead time, the trim, wear and cost are not.
- **Losses are left out.** Force times speed gave {tether:.2f} kW over a cycle, but the winch logged {winch:.2f} kW.

The data are from M. Schelbergen, R. Schmehl, B. Buchholz, J. Breuer and J. Peschel, *Kite power flight data acquired on
8 October 2019*, [awegroup/Flightdata08102019](https://github.com/awegroup/Flightdata08102019) (commit 813f8cb). They
were measured by [Kitepower B.V.](https://thekitepower.com), and are licensed
[CC BY 4.0](https://creativecommons.org/licenses/by/4.0/). We averaged them by phase and cycle. **The flight does not
represent Kitepower's state of the art:** the system was already dated, and was flown gently to gather data.
`python -m benchmarks.measured_cycles FOLDER` derives these figures from those averages, which are not shipped.
"""


def section() -> str:
    found, design = figures(), flown_design()
    mean, (wind, spread) = found["mean_cycle"], found["fitted_wind_at_kite"]
    stronger = fitted_wind(design, mean) + 1 / design.air(1.0, mean["out_height"])[1]
    return _SECTION.format(
        cycles=found["cycles"],
        slowest=_SLOWEST_IN,
        errors=_errors(found["errors"]),
        gain=100 * (reel_out_speed(design, mean, stronger) / mean["out_reel_speed"] - 1),
        wind=wind,
        spread=spread,
        height=mean["out_height"],
        correlation=found["reel_in_correlation"],
        tether=mean["cycle_power"] / 1e3,
        winch=mean["cycle_power_winch"] / 1e3,
    )
