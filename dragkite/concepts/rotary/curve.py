"""The tables of a rotary plant: its power curve, the wind speeds that were tried, and some of its cycles in time."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from dragkite.concepts.rotary.plant import Design
from dragkite.core.presentation import Details
from dragkite.core.quantity import Array, Values, declare, declared
from dragkite.core.quantity import Quantity as Q
from dragkite.physics.curve import COLUMNS, Curve, columns, region_at

_FASTEST_TIP = 170  # m/s: half the speed of sound


@dataclass(frozen=True)
class RotaryCurve(Curve):
    """Straight lines between the solved cycles. Where the plant stands, its powers are zero and the rest is NaN.

    Around a wind speed that did not converge the region is `unsolved`, and the mechanical power is NaN too.
    """

    mechanical_power: Array = declare("P_m", "W", "Force times reel speed, as the mean over a cycle")
    harvesting_factor: Array = declare("ζ", "", "Mechanical power over that of the wind through the wings' area")
    reel_out_force: Array = declare("F_out", "N", "Mean tether force while reeling out")
    reel_in_force: Array = declare("F_in", "N", "Mean tether force while reeling in")
    reel_out_speed: Array = declare("v_out", "m/s", "Mean speed of reeling out")
    reel_in_speed: Array = declare("v_in", "m/s", "Mean speed of reeling in")
    reel_out_time: Array = declare("T_1", "s", "Duration of reeling out")
    altitude: Array = declare("z", "m", "Mean altitude of the rotor")
    least_tilt: Array = declare("ξ_min", "deg", "Least angle between the rotor's axis and the wind")
    greatest_tilt: Array = declare("ξ_max", "deg", "Greatest such angle")


def power_curve(design: Design, wind_speed: Array) -> RotaryCurve:
    power = design.power(wind_speed)
    failed = design.curves.each(lambda curve: curve.failed(wind_speed)) > 0

    def column(name: str) -> Array:
        return np.where(power > 0, design.curves.each(lambda curve: curve.at(name, wind_speed)), np.nan)

    found = {name: column(name) for name in declared(RotaryCurve) if name not in COLUMNS}
    found["mechanical_power"] = np.where((power > 0) | failed, found["mechanical_power"], 0.0)
    region = np.where(failed, "unsolved", region_at(design, wind_speed))
    return RotaryCurve(**columns(design, wind_speed, power, region=region, **found))


def warnings(design: Design, _: Mapping[str, Any]) -> list[str]:
    return _unsolved(design) + _too_fast(design)


def _too_fast(design: Design) -> list[str]:
    radius = design.inputs.structure.beam_length + design.inputs.wing.span
    cycles = design.curves.distinct[0].marched.cycles
    fast = [cycle.wind_speed for cycle in cycles if radius * cycle.series["spin_rate"].max() > _FASTEST_TIP]
    warning = f"the wing tips pass {_FASTEST_TIP} m/s, where air is no longer incompressible as the model takes it"
    return [f"in a wind of {fast[0]:g} m/s {warning}; lower operation.cut_out_wind_speed"] if fast else []


def _unsolved(design: Design) -> list[str]:
    failures = design.curves.distinct[0].marched.failures
    listed = ", ".join(f"{wind:g} m/s ({status.replace('_', ' ').lower()})" for wind, status in failures.items())
    warning = f"no cycle converged at {listed}; the power counts as zero from there to the next solved wind speeds"
    return [warning] if failures else []


_COLUMNS = {
    "status": Q("", "", "Whether the optimal cycle converged, or else the solver's last word", kind="word"),
    "time": Q("t", "s", "Time"),
    "winch_power": Q("P", "W", "Force times reel speed"),
    "downwind": Q("x", "m", "Distance downwind of the winch"),
    "sideways": Q("y", "m", "Distance to the left, looking downwind"),
    "tether_length": Q("l", "m", "Length of the tether that is paid out"),
    "tether_force": Q("λ l", "N", "Tether force"),
    "reel_speed": Q("dl/dt", "m/s", "Speed of reeling out"),
    "reel_acceleration": Q("d²l/dt²", "m/s²", "Its rate of change"),
    "tilt": Q("ξ", "deg", "Angle between the rotor's axis and the wind"),
    "spin_rate": Q("ω", "rad/s", "Angular speed of the rotor about its axis"),
    "collective_pitch": Q("ψ_0", "deg", "Mean pitch of the wings"),
    "cyclic_pitch": Q("", "deg", "Amplitude of their pitch over a turn"),
    "induction": Q("a", "", "Share of the wind that the rotor takes away"),
    "wind_at_rotor": Q("u_∞", "m/s", "Undisturbed wind at the rotor's altitude"),
    "wind_power": Q("", "W", "Power of that wind through the wings' area"),
    "cable_load": Q("", "N", "Largest force of a wing along the axis"),
    "bending_load": Q("F_b", "N", "Largest force that bends a beam in the rotor's plane"),
}


def _tables(design: Design) -> dict[str, Values]:
    marched = design.curves.distinct[0].marched
    tried = [(cycle.wind_speed, cycle.power, "converged") for cycle in marched.cycles]
    tried += [(wind, np.nan, status) for wind, status in marched.failures.items()]
    listed = map(np.array, zip(*sorted(tried), strict=True))
    tables = {"solved_wind_speeds": dict(zip(("wind_speed", "power", "status"), listed, strict=True))}
    if marched.cycles:
        cut_in, rated, cut_out = design.breakpoints
        winds = np.array([cycle.wind_speed for cycle in marched.cycles])
        nearest = {abs(winds - wind).argmin() for wind in ((3 * cut_in + rated) / 4, (cut_in + 3 * rated) / 4, cut_out)}
        shown = [marched.cycles[at].table() for at in sorted(nearest)]
        tables["optimal_cycles"] = {name: np.concatenate([table[name] for table in shown]) for name in shown[0]}
    return tables


DETAILS = Details(("solved_wind_speeds", "optimal_cycles"), _COLUMNS, _tables)
