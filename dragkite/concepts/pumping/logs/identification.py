"""A flight's four coefficients with their uncertainty, and all else that `identify` saves."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from dragkite.concepts.pumping.logs import coefficients, cycles, prediction, swing, wind
from dragkite.concepts.pumping.logs.cycles import Cycle
from dragkite.concepts.pumping.parameters import Inputs
from dragkite.core.errors import InputError
from dragkite.core.flight_log import Identified, Identifier, Log
from dragkite.core.quantity import Array, Values
from dragkite.core.quantity import Quantity as Q

_FEWEST = 4  # cycles
_MORE_WIND, _MORE_OFFSET = 1.03, 0.3  # of a lidar, and m/s of a Pitot tube: the assumed errors of each
_USUAL_LIFT = 0.1, 2
_LEAST = 0.001  # that a plant takes for a coefficient
_MOST_ROWS = 20_000  # of the table that the flight is drawn from


def identify(log: Log, inputs: Inputs, values: Mapping[str, Any], with_swing: bool) -> Identified:
    found, dropped, source = _cycles(log, values.get("log.wind_source", "auto"))
    if source == "lidar":
        winds = wind.by_lidar(log, found)
        cases = [(one, wind.offset_in(log, found, one)) for one in (winds, _MORE_WIND * winds)]
    else:
        offset = wind.fitted_offset(log, found)
        cases = [(wind.by_pitot(log, found, one), one) for one in (offset, offset + _MORE_OFFSET)]
    (out, back), biased = (coefficients.phases(log, inputs, found, *case) for case in cases)
    own, rootless = coefficients.of_cycles(inputs, out, back)
    shifted = coefficients.of_cycles(inputs, *biased)[0]
    statistics = {name: _statistics(own[name], shifted[name]) for name in own}
    lasting, power = cycles.durations(log), log.force * log.reel_speed
    table = {
        "start": np.array([log.time[cycle.whole.start] for cycle in found]),
        "duration": np.array([lasting[cycle.whole].sum() for cycle in found]),
        "wind_speed": out.wind,
        "out_power": out.power,
        "in_power": back.power,
        "cycle_power": np.array([np.average(power[cycle.whole], weights=lasting[cycle.whole]) for cycle in found]),
        **own,
        "measured_drag_out": out.measured_drag,
        "measured_drag_in": back.measured_drag,
    }
    errors, predicted = prediction.predicted(log, inputs, found, (out, back), table)
    entries = {
        "wind_source": source,
        "pitot_offset": cases[0][1],
        "coefficients": statistics,
        "cycles": [dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)],
        "dropped_cycles": dropped,
        "prediction": errors,
    }
    tables = {"flight_cycles": table | predicted, "flight": _flight(log, found)}
    warnings = _warnings(statistics, rootless, len(found))
    if with_swing and (swung := swing.followed(log, inputs, values, found, cases[0][0])):
        entries["swing"], tables["swing"] = swung
    elif with_swing:
        warnings.append("the tether goes slack on this stretch, so there is no swing; try another log.swing_start")
    return Identified(_changes(statistics, out), entries, tables, warnings)


def _cycles(log: Log, source: str) -> tuple[list[Cycle], dict[str, int], str]:
    """With how many were dropped, and the source of the wind."""
    found, dropped = cycles.found(log)
    has_lidar = np.isfinite(log.lidar).any()
    if source == "lidar" and not has_lidar:
        raise InputError("has no wind from a lidar; name its columns in log.lidar, or set log.wind_source to pitot")
    source = "lidar" if has_lidar and source != "pitot" else "pitot"
    if source == "lidar" and (blind := np.isnan(wind.by_lidar(log, found)[:, 0])).any():
        found, dropped = (
            [one for one, lacks in zip(found, blind, strict=True) if not lacks],
            dropped | {"without lidar wind": int(blind.sum())},
        )
    if len(found) < _FEWEST:
        others = "".join(f", and {count} {why}" for why, count in dropped.items())
        advice = "give more logs, in their order, and check that the reel speed is positive outwards"
        raise InputError(f"has {len(found)} whole pumping cycles{others}, but it takes {_FEWEST}; {advice}")
    return found, dropped, source


def _statistics(values: Array, shifted: Array) -> dict[str, float]:
    """Neighbouring cycles are alike, so the error of the mean comes from a bootstrap of blocks of them."""
    count, block = len(values), round(len(values) ** (1 / 3))
    starts = np.random.default_rng(0).integers(count, size=(1000, -(-count // block), 1))
    means = values[(starts + np.arange(block)).reshape(1000, -1)[:, :count] % count].mean(axis=1)
    scatter, bias = values.std(ddof=1), shifted.mean() - values.mean()
    return {
        "mean": values.mean(),
        "scatter": scatter,
        "error": means.std(),
        "bias": bias,
        "std": np.hypot(scatter, bias),
    }


def _changes(statistics: Mapping[str, Mapping[str, float]], out: coefficients.Phase) -> dict[str, Any]:
    means = {f"wing.{name}": float(f"{np.clip(one['mean'], _LEAST, 10):.4g}") for name, one in statistics.items()}
    spreads = {
        key: {"distribution": "normal", "mean": mean, "std": float(f"{np.clip(one['std'], 1e-6, 10):.3g}")}
        for (key, mean), one in zip(means.items(), statistics.values(), strict=True)
    }
    angles = {
        f"operation.{name}": round(float(np.degrees(getattr(out, name).mean())), 2) for name in ("azimuth", "course")
    }
    angles["operation.azimuth"] = min(angles["operation.azimuth"], 80)
    return means | angles | {"uncertainty": {"samples": 256, **spreads}}


def _warnings(statistics: Mapping[str, Mapping[str, float]], rootless: Mapping[str, int], count: int) -> list[str]:
    warnings = [
        f"no {name} up to {coefficients.MOST_DRAG} meets the reel speed in {times} of {count} cycles, "
        "which take the measured drag"
        for name, times in rootless.items()
        if times
    ]
    for name, one in statistics.items():
        if name.startswith("lift") and not _USUAL_LIFT[0] <= one["mean"] <= _USUAL_LIFT[1]:
            warnings.append(
                f"a {name} of {one['mean']:.3g} is unusual; "
                "check wing.area, and the units of the force and the airspeed"
            )
        elif one["mean"] < _LEAST:
            warnings.append(
                f"{name} comes to {one['mean']:.3g}, which no wing has; the plant file takes {_LEAST}, so set your own"
            )
    return warnings


def _flight(log: Log, found: Sequence[Cycle]) -> Values:
    phase = np.full(len(log.time), "left out", object)
    for cycle in found:
        phase[cycle.whole], phase[cycle.out], phase[cycle.back] = "transition", "traction", "retraction"
    table = {
        "time": log.time,
        "altitude": log.position[:, 2],
        "force": log.force,
        "reel_speed": log.reel_speed,
        "phase": phase,
    }
    stride = max(round(0.5 / np.median(cycles.durations(log))), len(phase) // _MOST_ROWS + 1)
    return {name: column[::stride] for name, column in table.items()}


_POWERS = dict(zip(prediction.POWERS, ("while reeling out", "while reeling in", "over the cycle"), strict=True))
_COLUMNS = {
    "start": Q("", "s", "Start of the cycle, on the log's clock"),
    "duration": Q("", "s", "Duration of the cycle"),
    **{name: Q("", "W", f"Measured force times reel speed, {when}") for name, when in _POWERS.items()},
    **{
        f"{way}_{name}": Q("", "W", f"The power {when}, as the {way} predicts it")
        for way in ("model", "line")
        for name, when in _POWERS.items()
    },
    **{
        f"{name}_{way}": Q("", "", f"{words} coefficient while reeling {way}")
        for way in ("out", "in")
        for name, words in {"lift": "Lift", "drag": "Drag", "measured_drag": "Directly measured drag"}.items()
    },
    "measured_force": Q("", "N", "Measured force at the ground"),
    **{
        f"{prefix}{name}": Q(
            "", "deg", f"{name.capitalize()} of the link from the control unit to the wing, by the {model} tether"
        )
        for prefix, model in (("", "dynamic"), ("steady_", "steady"))
        for name in ("pitch", "roll")
    },
}
_SOURCE = Q("", "", "Where the wind comes from; auto takes any lidar", kind="word", choices=("auto", "pitot", "lidar"))

IDENTIFIER = Identifier(
    identify, {"log.wind_source": _SOURCE, **swing.SETTINGS}, _COLUMNS, ("flight_cycles", "flight", "swing")
)
