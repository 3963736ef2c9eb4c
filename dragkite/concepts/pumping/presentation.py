"""What summaries and figures show of a pumping plant."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.concepts.pumping.costs import LINES
from dragkite.core.outlines import LEFT, pointing, through
from dragkite.core.presentation import Bar, Numbers, Outline, Presentation
from dragkite.physics.pumping.curve import DETAILS, PANELS

_LARGEST = 160  # m² of flat area: the kite that SkySails flew from a cargo ship in 2008


def _remarks(found: Numbers) -> dict[str, list[str]]:
    lines = []
    if found["winch.efficiency_generating"] == found["winch.efficiency_motoring"] == 1:
        lines.append("The winch has no losses, so the power at the grid is the mechanical one.")
    if found["wing.area"] * found["wing.flat_area_ratio"] > 0.99 * _LARGEST:
        lines.append(
            "Nothing in this model penalizes a larger wing, so only a bound can hold its area. "
            f"Soft kites of {_LARGEST} m² of flat area have been built and flown."
        )
    if found["highest_altitude"] > 0.97 * (found.get("site.wind_ceiling") or 1e300) and "site.wind_data" in found:
        lines.append("The cycles are held to {site.wind_ceiling}, the ceiling of the wind data.")
    return {"Design": lines}


def _parts(found: Numbers) -> list[Bar]:
    return [LINES.bar(found), Bar("Operating cost", "operating_cost", LINES.yearly_costs(found))]


_EIGHTS = 3


def _outlines(found: Numbers, tables: Mapping[str, Any]) -> list[Outline]:
    """The cycle in light wind. The figures of eight are a sketch, whose mean azimuth is the model's."""
    if "cycle" not in tables:
        return []
    table = tables["cycle"]
    x, z = (table[name][table["wind_speed"] == table["wind_speed"][0]] for name in ("downwind", "altitude"))
    elevation, width = np.degrees(np.arctan2(z[0], x[0])), np.pi / 2 * found["operation.azimuth"]
    turn = np.linspace(0, 2 * np.pi * _EIGHTS, 60 * _EIGHTS + 1)
    lengths = np.linspace(np.hypot(x[0], z[0]), np.hypot(x[1], z[1]), len(turn))[:, None]
    pattern = lengths * pointing(elevation + min(width, elevation) / 5 * np.sin(2 * turn), width * np.sin(turn))
    back = np.column_stack([[*x[1:], x[0]], np.zeros_like(x), [*z[1:], z[0]]])
    span, across = 2 * np.sqrt(found["wing.area"]), np.linspace(-1, 1, 9)[:, None]  # of an aspect ratio of 4
    wing = pattern[-1] + span / 2 * across * LEFT + span / 3 * (1 - across**2) * pointing(elevation)
    return [
        through("path", pattern, "reeling out"),
        through("return", back, "reeling in"),
        through("tether", [(0, 0, 0), pattern[-1]], "tether"),
        through("solid", wing, "kite"),
    ]


_MAIN = ("annual_energy", "lcoe", "rated_power", "investment")

PRESENTATION = Presentation(
    part="kite",
    source="The quasi-steady cycle follows M. Schelbergen, Power to the airborne wind energy performance model, 2024. "
    "It is consistent with one measured flight, and not validated. Its cost is a lower estimate.",
    validation="Consistent with 44 measured cycles of one 20 m² kite, which also gave its coefficients. Not validated. "
    "Kite prices and upkeep rest on no built farm.",
    verdict="a cost of energy of {lcoe}",
    headlines=(
        *("lcoe", "investment", "operating_cost", "net_present_value", "airborne_mass", "altitude"),
        *("rated_power", "annual_energy", "capacity_factor", "cut_in_wind_speed", "rated_wind_speed"),
        "highest_altitude",
    ),
    explained=_MAIN,
    swept=(*_MAIN, "capacity_factor", "altitude"),
    cost_lines=LINES,
    curve_caption="The power curve, with the best operation at each wind speed.",
    panels=PANELS,
    remarks=_remarks,
    sliders=(
        *("wing.area", "wing.mass", "tether.length", "tether.diameter", "tether.max_force"),
        *("winch.max_power", "winch.max_speed", "wing.lift_out"),
    ),
    details=DETAILS,
    parts=_parts,
    outlines=_outlines,
    figures=lambda found: ["cycle"] if found["rated_power"] > 0 else [],
)
