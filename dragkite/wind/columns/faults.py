"""Readings that no working sensor gives."""

import numpy as np

from dragkite.core.quantity import Array
from dragkite.wind.series import run_lengths

STILL = 0.5  # m/s; a cup that does not turn reads its calibration's offset, which is less
WINDY = 3.0  # m/s at another sensor, in which none stands still
_FEW = 6  # records
_LONGEST_CALM = 48 * 3600.0  # s


def stopped(values: Array, strongest: Array) -> Array:
    """Where an anemometer reports a calm beside wind, as when iced or unplugged. `strongest` is of all sensors."""
    low = np.flatnonzero(values < STILL)
    zero, windy = values[low] == 0, strongest[low] > WINDY
    is_faulty = (zero & windy).sum() >= _FEW  # then its zeros in light wind are no better
    wrong = zero & (strongest[low] > STILL if is_faulty else windy)
    run = np.cumsum((np.diff(low, prepend=-2) > 1) | (np.diff(values[low], prepend=-1) != 0))
    found = np.zeros(len(values), bool)
    found[low] = wrong | (np.bincount(run, windy)[run] >= _FEW)
    return found


def stuck(values: Array, step: float, may_rest: Array) -> Array:
    """Where a value repeats far longer than this column's rounding explains, or for days where it `may_rest`."""
    repeats = np.flatnonzero(values[1:] == values[:-1])
    if not np.any(repeats[_FEW:] - repeats[:-_FEW] == _FEW):  # no run is long, as in most columns
        return np.zeros(len(values), bool)
    lengths = run_lengths(values)
    length = np.repeat(lengths, lengths)
    usual = np.percentile(lengths[np.isfinite(values[np.cumsum(lengths) - 1])], 95)
    return (length >= _FEW * max(usual, 2)) & (~may_rest | (length * step >= _LONGEST_CALM))
