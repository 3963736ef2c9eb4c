"""What summaries and figures show of a rigid pumping plant."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.concepts.rigid_pumping.costs import LINES
from dragkite.core.outlines import LEFT, pointing, through
from dragkite.core.presentation import Bar, Numbers, Outline, Presentation
from dragkite.physics.airframe import MASS_ERROR, PARTS
from dragkite.physics.pumping.curve import DETAILS, PANELS

_LIMITS = (
    "All checks of this model are against other models. It gives 20 to 39 % more energy than the maker's simulation "
    "of the Ampyx AP3, and its airframe weighs under half of AWE-SE's estimate. Launching is not modelled."
)
_LOOPS = 4  # that a drawing shows


def _parts(found: Numbers) -> list[Bar]:
    masses = {words: found[f"airframe_{part}_mass"] for part, words in PARTS.items()}
    error = MASS_ERROR * found["kite_mass"]
    if "override.kite_mass" in found:
        masses, error = {"kite": found["kite_mass"]}, 0
    mass = Bar("Airborne mass", "airborne_mass", masses | {"tether": found["tether_mass"]}, error=error)
    return [mass, LINES.bar(found), Bar("Operating cost", "operating_cost", LINES.yearly_costs(found))]


def _outlines(found: Numbers, tables: Mapping[str, Any]) -> list[Outline]:
    """The cycle in light wind. The number of loops is a sketch."""
    if "cycle" not in tables:
        return []
    table = tables["cycle"]
    x, z = (table[name][table["wind_speed"] == table["wind_speed"][0]] for name in ("downwind", "altitude"))
    lengths, (elevation, _, top, _) = np.hypot(x, z), np.degrees(np.arctan2(z, x))
    cone, turn = np.radians(top - elevation), np.linspace(0, 2 * np.pi * _LOOPS, 48 * _LOOPS + 1)[:, None]
    spokes = np.cos(turn) * pointing(elevation + 90) + np.sin(turn) * LEFT
    paid_out = np.linspace(lengths[0], lengths[1], len(turn))[:, None]
    path = paid_out * (np.cos(cone) * pointing(elevation) + np.sin(cone) * spokes)
    half, ahead = found["wing_span"] / 2 * pointing(top + 90), found["wing.area"] / found["wing_span"] / 2 * LEFT
    wing = path[-1] + np.array([half + ahead, half - ahead, -half - ahead, -half + ahead, half + ahead])
    return [
        through("path", path, "reeling out"),
        through("return", [path[-1], path[0]], "reeling in"),
        through("tether", [(0, 0, 0), path[-1]], "tether"),
        through("solid", wing, "kite"),
    ]


_MAIN = ("lcoe", "annual_energy", "investment", "kite_mass")

PRESENTATION = Presentation(
    part="kite",
    source=f"The wing pulls on a circle as a point mass, after Joshi, Schmehl and Kruijff 2024. {_LIMITS}",
    validation=f"Not validated. {_LIMITS} Kite prices and upkeep rest on no built farm.",
    verdict="a cost of energy of {lcoe}",
    merit="lcoe",
    headlines=(
        *("lcoe", "investment", "operating_cost", "net_present_value", "kite_mass", "wing_span", "altitude"),
        *("rated_power", "annual_energy", "capacity_factor", "cut_in_wind_speed", "rated_wind_speed"),
    ),
    explained=_MAIN,
    swept=(*_MAIN[1:], "rated_power", "capacity_factor"),
    cost_lines=LINES,
    curve_caption="The power curve, with the best operation at each wind speed.",
    panels=[*PANELS, ("", {"loop_radius": ""}), ("", {"kite_speed": ""}), ("", {"roll_angle": ""})],
    remarks=lambda _: {"Design": [_LIMITS]},
    caveats=lambda given: dict.fromkeys(("kite_mass", "airborne_mass"), "") if "override.kite_mass" in given else {},
    sliders=(
        *("wing.area", "wing.aspect_ratio", "wing.lift_coefficient", "tether.length", "tether.max_force"),
        *("winch.max_power", "powertrain.rated_power"),
    ),
    details=DETAILS,
    parts=_parts,
    outlines=_outlines,
    figures=lambda found: ["cycle"] if found["annual_energy"] > 0 else [],
)
