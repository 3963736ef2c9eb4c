"""Logs of the pumping simulator, whose coefficients are known. The tests, a benchmark and an example share them."""

from functools import cache

import numpy as np
import pandas as pd

import dragkite as dk

WINDS = 8, 9, 10
KITEPOWER = {  # each quantity's column, and its SI value for one of the column's units
    "time": ("time", 1),
    "east": ("kite_pos_east", 1),
    "north": ("kite_pos_north", 1),
    "height": ("kite_height", 1),
    "velocity_east": ("kite_0_vy", 1),
    "velocity_north": ("kite_0_vx", 1),
    "velocity_up": ("kite_0_vz", -1),
    "force": ("ground_tether_force", 9.80665),
    "reel_speed": ("ground_tether_reelout_speed", 1),
    "airspeed": ("airspeed_apparent_windspeed", 1),
}
_NOISE = {"east": 0.3, "north": 0.3, "height": 0.3, "force": 50, "reel_speed": 0.05, "airspeed": 0.4}
_NOISE |= {f"velocity_{axis}": 0.2 for axis in ("east", "north", "up")}


@cache
def _loop(wind):
    return dk.fly("kitepower_v3", wind=wind, jobs=1).tables["loop"]


def flown(repeats=3, step=0.1, towards=65, noise=0, offset=0):
    """A loop at each wind, repeated. The wind blows `towards` a bearing, and the airspeed reads `offset` too low."""
    cosine, sine, parts = np.cos(np.radians(towards)), np.sin(np.radians(towards)), []
    for wind in WINDS:
        loop = _loop(wind)
        x, y, time = loop["downwind"], loop["sideways"], loop["time"]
        columns = {"east": x * sine - y * cosine, "north": x * cosine + y * sine, "height": loop["altitude"]}
        rates = {
            f"velocity_{axis}": np.gradient(columns[name], time)
            for axis, name in {"east": "east", "north": "north", "up": "height"}.items()
        }
        columns |= rates | {name: loop[name] for name in ("force", "reel_speed", "airspeed")}
        times = np.arange(time[0], time[-1], step)
        parts += [pd.DataFrame({name: np.interp(times, time, values) for name, values in columns.items()})] * repeats
    log, random = pd.concat(parts, ignore_index=True), np.random.default_rng(0)
    log.insert(0, "time", step * np.arange(len(log)))
    log["airspeed"] -= offset
    for name, size in _NOISE.items():
        log[name] += noise * size * random.standard_normal(len(log))
    return log


def logged(log, columns=KITEPOWER):
    """In a logger's names and units."""
    return pd.DataFrame({name: log[key] / factor for key, (name, factor) in columns.items()}).round(3)
