"""Whether a record stands for a year, and the weights that make it do so."""

import calendar
from typing import Any

import numpy as np

from dragkite.core.quantity import Array
from dragkite.wind.columns.clock import DAY, HOUR

YEAR = 8760  # hours
_MONTH_HOURS = 24 * np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
_EVEN = 0.04  # by which a month's share may be off: a day more or less, as in leap years
_PRESENT = 7 * 24  # hours that a month needs to stand for itself
_LONGEST_STEP = 3 * HOUR


def weights(times: Array | None, lasting: Array, speed: Array, warnings: list[str]) -> tuple[Array, dict[str, Any]]:
    """Each row's share of the year, and facts about the months. `speed` is at any one height."""
    weight, hours = lasting / lasting.sum(), lasting.sum() / HOUR
    warnings += _long_steps(lasting)
    if is_short := hours < 0.9 * YEAR:
        share = f"{hours:,.0f} hours, {100 * hours / YEAR:.0f} % of a year"
        warnings.append(f"the data cover only {share}, so seasons may bias the energy")
    if times is None:
        return weight, {}
    month = _months(times)
    covered = np.bincount(month, lasting, 13)[:12] / HOUR
    facts = {"month_hours": covered.tolist(), "months_weighted": False}
    if lacking := [calendar.month_name[int(at) + 1] for at in np.flatnonzero(covered < _PRESENT)]:
        if not is_short:
            warnings.append(f"{', '.join(lacking)}: under a week of data, so uneven seasons may bias the energy")
        return weight, facts
    factors = (_MONTH_HOURS / _MONTH_HOURS.sum()) / (covered / covered.sum())
    if abs(factors - 1).max() <= _EVEN or _is_whole_years(times, lasting):
        return weight, facts
    fair = weight * np.append(factors, 1)[month]
    fair /= fair.sum()
    if abs(change := (fair @ speed) / (weight @ speed) - 1) > 0.01:
        warnings.append(
            "the seasons are unevenly covered, so each calendar month is weighted by its length; "
            f"that changes the mean wind by {100 * change:+.1f} %"
        )
    return fair, facts | {"months_weighted": True}


def _months(times: Array) -> Array:
    """From 0 for January; 12 where the time is not known."""
    known = np.isfinite(times)
    days = np.floor(np.where(known, times, np.nanmin(times)) / DAY).astype(int)
    calendar_days = np.arange(days.min(), days.max() + 1).astype("datetime64[D]")
    return np.where(known, (calendar_days.astype("datetime64[M]").astype(int) % 12)[days - days.min()], 12)


def _is_whole_years(times: Array, lasting: Array) -> bool:
    """Without a gap. Long steps fall unevenly into months, though they cover them evenly."""
    span, year = np.ptp(times) + lasting[-1], 365.25 * DAY
    return bool(abs(span - lasting.sum()) < DAY and abs(span - round(span / year) * year) < DAY + lasting[-1])


def _long_steps(lasting: Array) -> list[str]:
    long = lasting[lasting > _LONGEST_STEP]
    if long.sum() < 0.1 * lasting.sum():
        return []
    step = float(np.median(long))
    means = "monthly means" if 28 * DAY <= step <= 31 * DAY else "daily means" if step == DAY else "means"
    length = f"{step / DAY:.3g} days" if step > DAY else f"{step / HOUR:.3g} hours"
    return [
        f"a time step of {length} is too long for a power curve: {means} hide the spread of the wind, "
        "and so bias the energy; use steps of an hour or less"
    ]
