"""How a flight can end."""

import numpy as np

from dragkite.core.quantity import Array

STATUSES = (
    *("ok", "ground_strike", "slack_tether", "loop_never_closes", "unsettled", "diverged"),
    *("cycle_never_closes", "stalled"),
)
OK, GROUND_STRIKE, SLACK_TETHER, NEVER_CLOSES, UNSETTLED, DIVERGED, CYCLE_NEVER_CLOSES, STALLED = range(len(STATUSES))


def words(status: Array) -> Array:
    return np.array(STATUSES, object)[np.asarray(status, int)]


def warnings(wind_speed: Array, status: Array, cut_out: float) -> list[str]:
    """At which wind speeds the flights failed, or would not have been flown."""
    warnings = [f"{words(one)} at {where(wind_speed[status == one])}" for one in np.unique(status[status != OK])]
    if wind_speed.max() > cut_out:
        warnings.append(f"above the cut-out wind speed of {cut_out:g} m/s the kite would have landed")
    return warnings


def where(speeds: Array) -> str:
    if len(speeds) == 1:
        return f"{speeds[0]:g} m/s"
    return f"{len(speeds)} wind speeds from {speeds.min():g} to {speeds.max():g} m/s"
