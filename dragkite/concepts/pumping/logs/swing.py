"""The control unit's swing along one figure of eight, by the dynamic tether and by the steady one."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from dragkite.concepts.pumping.logs.cycles import Cycle
from dragkite.concepts.pumping.parameters import Inputs
from dragkite.core.errors import InputError
from dragkite.core.flight_log import Log
from dragkite.core.quantity import Array, Quantity, Values
from dragkite.physics import atmosphere, swinging
from dragkite.physics.hanging import Line, Unit

_DURATION = 24.2  # s, as in Schelbergen 2024, Chap. 6
SETTINGS = {
    "log.swing_start": Quantity(
        "", "s", "Start of the swing, on the log's clock; by default in the middle cycle", -1e12, 1e12
    ),
    "log.swing_duration": Quantity("", "s", "Duration of the swing", 2, 120, default=_DURATION),
}


def followed(
    log: Log, inputs: Inputs, values: Mapping[str, Any], cycles: Sequence[Cycle], winds: Array
) -> tuple[dict[str, Any], Values] | None:
    """Its figures and its table; None if the tether goes slack."""
    wing, tether, duration = inputs.wing, inputs.tether, values.get("log.swing_duration", _DURATION)
    if wing.control_unit_mass > wing.mass:
        raise InputError(f"wing.control_unit_mass: is part of wing.mass, so it must be under {wing.mass:g} kg")
    middle = log.time[cycles[len(cycles) // 2].out]
    start = values.get("log.swing_start", max(middle.mean() - duration / 2, middle[0]))
    samples = np.flatnonzero((log.time >= start - 1) & (log.time <= start + duration + 1))
    if len(samples) < 8 or np.ptp(log.time[samples]) < duration or log.after_gap[samples[1:]].any():
        span = f"from {log.time.min():.1f} to {log.time.max():.1f} s"
        raise InputError(
            f"log.swing_start: the log has no {duration:g} s without a gap from {start:.1f} s; it runs {span}"
        )
    wind = winds[np.argmin([abs(log.time[cycle.out].mean() - start) for cycle in cycles])]
    speed = np.linalg.norm(wind)
    axes = np.array([wind / speed, np.cross([0, 0, 1], wind / speed), [0, 0, 1]])
    clock, times = log.time[samples] - start, np.linspace(0, duration, round(10 * duration) + 1)
    path = swinging.smoothed(clock, log.position[samples] @ axes.T, log.reel_speed[samples])
    line = Line(
        tether.density * tether.section,
        tether.diameter * tether.drag_coefficient,
        inputs.site.gravity,
        lambda height: (atmosphere.density(inputs.site, height), speed),
        Unit(wing.control_unit_mass, wing.control_unit_drag_area, wing.bridle_length),
    )
    if not (swung := swinging.swing(line, path, times)):
        return None
    measured = np.interp(times, clock, log.force[samples])
    table = {"time": start + times, "force": swung.force, "measured_force": measured}
    for prefix, link in (("", swung.link), ("steady_", swinging.steady(line, path, times, measured))):
        table[f"{prefix}pitch"], table[f"{prefix}roll"] = swinging.angles(link, path, times, np.array([speed, 0, 0]))
    drift = abs(np.linalg.norm(swung.link, axis=1) - wing.bridle_length).max()
    return {"link_drift": drift, "max_roll": abs(table["roll"]).max(), "max_pitch": abs(table["pitch"]).max()}, table
