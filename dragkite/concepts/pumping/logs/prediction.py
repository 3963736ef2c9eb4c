"""The later half of the cycles from the earlier half: by the model, and by a straight line in the wind."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from dragkite.concepts.pumping.logs.coefficients import Phase, first_root, reel_in_speed, reel_out_speed
from dragkite.concepts.pumping.logs.cycles import Cycle
from dragkite.concepts.pumping.parameters import Inputs
from dragkite.core.flight_log import Log
from dragkite.core.quantity import Array, Values

POWERS = ("out_power", "in_power", "cycle_power")


def predicted(
    log: Log, inputs: Inputs, cycles: Sequence[Cycle], phases: tuple[Phase, Phase], table: Values
) -> tuple[dict[str, Any], Values]:
    """The errors of both, and their powers for each cycle, which are NaN for those that they have seen."""
    seen = (len(cycles) + 1) // 2
    early, late, wind = slice(seen), slice(seen, None), table["wind_speed"]
    line = {name: _line(wind[early], table[name][early])(wind[late]) for name in POWERS}
    powers = {"model": _by_model(log, inputs, cycles[early], phases, table, late), "line": line}
    errors = {way: {name: _errors(one[name] / table[name][late] - 1) for name in POWERS} for way, one in powers.items()}
    columns = {
        f"{way}_{name}": np.append(np.full(seen, np.nan), one[name]) for way, one in powers.items() for name in POWERS
    }
    return {"seen": seen, "unseen": len(cycles) - seen, **errors}, columns


def _line(x: Array, y: Array) -> Any:
    """By least squares. Where x stands still it is level."""
    slope = np.cov(x, y, bias=True)[0, 1] / x.var() if x.std() > 1e-6 * abs(x.mean()) else 0.0
    return lambda at: y.mean() + slope * (at - x.mean())


def _by_model(
    log: Log, inputs: Inputs, seen: Sequence[Cycle], phases: tuple[Phase, Phase], table: Values, late: slice
) -> Values:
    """A later cycle gives only its wind, its angles, its lengths and its strokes."""
    early, (out, back) = slice(len(seen)), (phase.some(late) for phase in phases)
    lift_out, drag_out, lift_in, drag_in = (
        table[key][early].mean() for key in ("lift_out", "drag_out", "lift_in", "drag_in")
    )
    forces, speeds = (np.hstack([values[cycle.out] for cycle in seen]) for values in (log.force, log.reel_speed))
    winch = _line(forces, speeds)  # Eq. 7.4
    highest = np.full(len(out.time), 4 * forces.max())
    force = first_root(lambda force: reel_out_speed(inputs, out, lift_out, drag_out, force) - winch(force), highest, 0)
    stroke_out, stroke_in = out.reel_speed * out.time, back.reel_speed * back.time
    force_in, time_in = phases[1].force[early].mean(), phases[1].time[early].mean()
    for _ in range(12):  # the time in which the kite is reeled in by its stroke
        speed_in = reel_in_speed(inputs, back, lift_in, drag_in, force_in, time_in)
        time_in = np.sqrt(time_in * stroke_in / np.minimum(speed_in, -0.1))
    time_between = (table["duration"] - sum(phase.time for phase in phases))[early].mean()
    energy_between = (table["cycle_power"] * table["duration"] - sum(one.power * one.time for one in phases))[
        early
    ].mean()
    speed_out, speed_in = np.where(winch(force) > 0, winch(force), np.nan), np.where(speed_in < 0, speed_in, np.nan)
    energy = force * stroke_out + force_in * stroke_in + energy_between
    time = stroke_out / speed_out + stroke_in / speed_in + time_between
    return dict(zip(POWERS, (force * speed_out, force_in * speed_in, energy / time), strict=True))


def _errors(shares: Array) -> dict[str, Any]:
    known = shares[np.isfinite(shares)]
    return {
        "mean": known.mean() if len(known) else None,
        "std": known.std(ddof=1) if len(known) > 1 else None,
        "count": len(known),
    }
