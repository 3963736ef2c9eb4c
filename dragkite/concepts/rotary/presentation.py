"""What summaries and figures show of a rotary plant."""

from dragkite.concepts.rotary.costs import PARTS
from dragkite.concepts.rotary.sketch import strokes
from dragkite.core.presentation import Numbers, Presentation, investment_by_part, unpriced


def _remarks(found: Numbers) -> dict[str, list[str]]:
    lines = []
    if not found["tether.drag_coefficient"]:
        lines.append("The main tether has no drag, as in the paper, which flatters this plant.")
    if found["winch.efficiency_generating"] == found["winch.efficiency_motoring"] == 1:
        lines.append("The winch has no losses, so the power at the grid is the mechanical one.")
    missing = ", ".join([*unpriced(found, PARTS), "storage", "wear"])
    lines.append(f"All prices are assumed, from those of larger fixed-wing plants. Not priced: {missing}.")
    return {"Design": lines}


_MAIN = ("annual_energy", "harvesting_factor", "rated_power", "lcoe")

PRESENTATION = Presentation(
    part="rotor",
    source="The rotor follows De Schutter, Leuthold and Diehl 2018, with its loads averaged over a turn. "
    "Each cycle is a local optimum under perfect control. It is not validated, and its prices are assumed.",
    validation="Not compared with measurement. Its harvesting factor is a third above that of its paper. Its cycles "
    "are optimal ones, its prices are assumed, and a tether without drag, as in rotary_kite, flatters it.",
    verdict="a harvesting factor of {harvesting_factor}",
    headlines=(
        *("rated_power", "annual_energy", "capacity_factor", "harvesting_factor", "cut_in_wind_speed"),
        *("rated_wind_speed", "unsolved_wind_speeds", "altitude", "airborne_mass", "lcoe", "investment"),
        "operating_cost",
    ),
    explained=_MAIN,
    swept=(*_MAIN, "cut_in_wind_speed", "unsolved_wind_speeds"),
    cost_parts=PARTS,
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
    strokes=strokes,
    parts=lambda found: [investment_by_part(found, PARTS)],
    figures=lambda _: ["optimal_cycle"],
)
