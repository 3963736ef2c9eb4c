"""What summaries and figures show of a rotary plant."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.concepts.rotary import curve
from dragkite.concepts.rotary.costs import LINES
from dragkite.core.outlines import circle, through
from dragkite.core.presentation import Numbers, Outline, Presentation


def _remarks(found: Numbers) -> dict[str, list[str]]:
    lines = []
    if not found["tether.drag_coefficient"]:
        lines.append("The main tether has no drag, as in the paper, which flatters this plant.")
    if found["winch.efficiency_generating"] == found["winch.efficiency_motoring"] == 1:
        lines.append("The winch has no losses, so the power at the grid is the mechanical one.")
    lines.append("All prices are assumed, from those of larger fixed-wing plants.")
    return {"Design": lines}


def _outlines(found: Numbers, tables: Mapping[str, Any]) -> list[Outline]:
    """The rotor at the start of one of its optimal cycles, facing along its tether."""
    if "optimal_cycles" not in tables:
        return []
    table = tables["optimal_cycles"]
    first = table["wind_speed"] == table["wind_speed"][0]
    path = np.column_stack([table[name][first] for name in ("downwind", "sideways", "altitude")])
    hub = path[0]
    tips = circle(hub, found["structure.beam_length"] + found["wing.span"], np.degrees(np.arctan2(hub[2], hub[0])))[
        :-1:24
    ]
    return [
        through("path", path, "cycle"),
        through("tether", [(0, 0, 0), hub], "tether"),
        through("solid", [tips[0], hub, tips[1], hub, tips[2]], "rotor"),
    ]


_MAIN = ("annual_energy", "harvesting_factor", "rated_power", "lcoe")

PRESENTATION = Presentation(
    part="rotor",
    source="The rotor follows De Schutter, Leuthold and Diehl 2018, with its loads averaged over a turn. "
    "Each cycle is a local optimum under perfect control. It is not validated, and its prices are assumed.",
    validation="Not compared with measurement. Its harvesting factor is 3.8 to 6.1, by the wake; its paper has 4.6. "
    "Its cycles are optimal ones, its prices are assumed, and a tether without drag, as in rotary_kite, flatters it.",
    verdict="a harvesting factor of {harvesting_factor}",
    headlines=(
        *("rated_power", "annual_energy", "capacity_factor", "harvesting_factor", "cut_in_wind_speed"),
        *("rated_wind_speed", "unsolved_wind_speeds", "altitude", "airborne_mass", "lcoe", "investment"),
        "operating_cost",
    ),
    explained=_MAIN,
    swept=(*_MAIN, "cut_in_wind_speed", "unsolved_wind_speeds"),
    cost_lines=LINES,
    curve_caption="The power curve, in straight lines between optimal cycles. An unsolved region counts as no power.",
    panels=[
        ("Power", {"power": "at the grid", "mechanical_power": "mechanical"}),
        ("Tether force", {"reel_out_force": "out", "reel_in_force": "in"}),
        ("Reel speed", {"reel_out_speed": "out", "reel_in_speed": "in"}),
        ("Tilt from the wind", {"greatest_tilt": "greatest", "least_tilt": "least"}),
        ("", {"harvesting_factor": ""}),
        ("", {"altitude": ""}),
        ("", {"energy_distribution": ""}),
    ],
    remarks=_remarks,
    details=curve.DETAILS,
    warnings=curve.warnings,
    outlines=_outlines,
    parts=lambda found: [LINES.bar(found)],
    figures=lambda _: ["optimal_cycle"],
)
