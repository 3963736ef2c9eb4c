"""From a model's time series to the powers, means and extremes of its cycle."""

import numpy as np

from dragkite.concepts.pumping.flight.contract import PHASES, TRACTION, Flight
from dragkite.concepts.pumping.parameters import Winch
from dragkite.core.quantity import Array, Values
from dragkite.simulation import statuses

_ROWS = 4000  # that a saved time series is thinned to, at most


def completed(series: Values, winch: Winch) -> Values:
    """With the position at the end of a straight tether, and the powers."""
    azimuth, elevation, length = np.radians(series["azimuth"]), np.radians(series["elevation"]), series["tether_length"]
    mechanical = series["force"] * series["reel_speed"]
    return {
        "time": series["time"],
        "power": mechanical * np.where(mechanical > 0, winch.efficiency_generating, 1 / winch.efficiency_motoring),
        "mechanical_power": mechanical,
        "downwind": length * np.cos(elevation) * np.cos(azimuth),
        "sideways": length * np.cos(elevation) * np.sin(azimuth),
        "altitude": length * np.sin(elevation),
    } | series


def point(flight: Flight, winch: Winch) -> dict[str, float]:
    """A row of the flown power curve. A flight that failed has only its status and its count of cycles."""
    ok = flight.status == statuses.OK
    series = flight.series if ok else dict.fromkeys(flight.series, np.full(2, np.nan))
    found = _means(completed(series, winch), len(flight.starts)) | dict(flight.point)
    found = found if ok else dict.fromkeys(found, np.nan)
    return {"status": flight.status, **found, "cycles": flight.cycles}


def _means(series: Values, cycles: int) -> dict[str, float]:
    steps, phase = np.diff(series["time"]), series["phase"][:-1]

    def mean(name: str, during: Array = True) -> float:
        weights = steps * during
        middles = (series[name][1:] + series[name][:-1]) / 2
        return float((weights * middles).sum() / weights.sum()) if weights.any() else np.nan

    found = {
        "power": mean("power"),
        "mechanical_power": mean("mechanical_power"),
        "min_power": series["power"].min(),
        "max_power": series["power"].max(),
        "cycle_time": steps.sum() / cycles,
    }
    for index, name in enumerate(PHASES):
        found[f"{name}_time"] = steps[phase == index].sum() / cycles
        found[f"{name}_power"] = mean("mechanical_power", phase == index)
    return found | {
        "reel_out_speed": mean("reel_speed", phase == TRACTION),
        "lowest_altitude": series["altitude"].min(),
        "highest_altitude": series["altitude"].max(),
        "longest_tether": series["tether_length"].max(),
        "peak_tether_force": series["force"].max(),
    }


def last_cycle(flight: Flight, winch: Winch) -> Values:
    """The table `loop`."""
    first, end = flight.starts[-1], len(flight.series["time"])
    rows = np.unique(np.append(np.arange(first, end, 1 + (end - first) // _ROWS), end - 1))
    table = completed({name: column[rows] for name, column in flight.series.items()}, winch)
    return table | {
        "time": table["time"] - table["time"][0],
        "phase": np.array(PHASES, object)[table["phase"].astype(int)],
    }
