"""The tables of a pumping plant: its power curve with the best operation, and its cycle seen from the side."""

from dataclasses import dataclass

import numpy as np

from dragkite.core.presentation import Details
from dragkite.core.quantity import Array, Quantity, Values, declare
from dragkite.physics.curve import Curve, columns, region_at
from dragkite.physics.pumping.year import Design, Phases


@dataclass(frozen=True)
class PumpingCurve(Curve):
    """The best cycle at each wind speed. Where the plant stands, its powers are zero and the rest is NaN."""

    mechanical_power: Array = declare("P_m", "W", "Force times reel speed, as the mean over a cycle")
    reel_out_power: Array = declare("P_out", "W", "Mean mechanical power while reeling out")
    reel_in_power: Array = declare("P_in", "W", "Mean mechanical power while reeling in, which is negative")
    reel_out_force: Array = declare("F_out", "N", "Tether force while reeling out")
    reel_in_force: Array = declare("F_in", "N", "Tether force while reeling in, as the mean over the length")
    reel_out_speed: Array = declare("v_out", "m/s", "Mean speed of reeling out")
    reel_in_speed: Array = declare("v_in", "m/s", "Mean speed of reeling in")
    elevation: Array = declare("β", "deg", "Elevation while reeling out")
    shortest_tether: Array = declare("r_min", "m", "Length at which reeling out starts")
    longest_tether: Array = declare("r_max", "m", "Length at which it ends")
    cycle_time: Array = declare("T", "s", "Duration of a cycle, with the dead time")


def power_curve(design: Design, wind_speed: Array) -> PumpingCurve:
    return PumpingCurve(**cycle_columns(design, wind_speed, design.cycle(wind_speed).phases))


def cycle_columns(design: Design, wind_speed: Array, cycle: Phases, **more: Array) -> Values:
    """Those of a `PumpingCurve`, and `more` states of the cycle."""
    running, stroke = (cycle.power > 0) & design.runs(wind_speed), cycle.longest - cycle.shortest
    powers = {
        "power": cycle.power,
        "mechanical_power": (cycle.energy_out - cycle.energy_in) / cycle.time,
        "reel_out_power": cycle.energy_out / cycle.time_out,
        "reel_in_power": -cycle.energy_in / cycle.time_in,
    }
    states = {
        "reel_out_force": cycle.force,
        "reel_in_force": cycle.energy_in / stroke,
        "reel_out_speed": stroke / cycle.time_out,
        "reel_in_speed": stroke / cycle.time_in,
        "elevation": np.degrees(cycle.elevation),
        "shortest_tether": cycle.shortest,
        "longest_tether": cycle.longest,
        "cycle_time": cycle.time,
        **more,
    }
    found = {name: np.where(running, value, 0.0) for name, value in powers.items()}
    found |= {name: np.where(running, value, np.nan) for name, value in states.items()}
    return columns(design, wind_speed, region=region_at(design, wind_speed), **found)


def _side_view(design: Design) -> dict[str, Values]:
    """In light, rated and strong wind: the start of the traction, and then the way back from its end."""
    cut_in, rated, cut_out = design.breakpoints
    winds = np.unique([(2 * cut_in + rated) / 3, rated, (rated + 2 * cut_out) / 3])
    cycle = design.cycle(winds)
    (lengths, altitudes), phases = cycle.return_path, cycle.phases
    length = np.array(np.broadcast_arrays(phases.shortest, *lengths))
    altitude = np.array(np.broadcast_arrays(phases.shortest * np.sin(phases.elevation), *altitudes))
    table = {"wind_speed": winds, "downwind": np.sqrt(np.maximum(length**2 - altitude**2, 0)), "altitude": altitude}
    rows = {name: np.broadcast_to(column, length.shape).T[cycle.power > 0].ravel() for name, column in table.items()}
    return {"cycle": rows} if rows["altitude"].size else {}


PANELS = [
    ("Power", {"power": "cycle, at the grid", "reel_out_power": "reeling out", "reel_in_power": "reeling in"}),
    ("Tether force", {"reel_out_force": "out", "reel_in_force": "in"}),
    ("Reel speed", {"reel_out_speed": "out", "reel_in_speed": "in"}),
    ("Elevation, reeling out", {"elevation": ""}),
    ("Tether length", {"longest_tether": "longest", "shortest_tether": "shortest"}),
    ("", {"cycle_time": ""}),
    ("", {"energy_distribution": ""}),
]
DETAILS = Details(("cycle",), {"downwind": Quantity("x", "m", "Distance downwind of the winch")}, _side_view)
