"""Every result and condition of a rotary plant, declared once."""

from dragkite.concepts.rotary.costs import LINES
from dragkite.core.quantity import Quantity as Q
from dragkite.costs import farm
from dragkite.costs.results import ECONOMICS
from dragkite.physics.atmosphere import height_conditions
from dragkite.physics.curve import POWER


def _allowed(meaning: str) -> Q:
    return Q("", "N", meaning, 0.01, 1e9, overridable=True)


GROUPS = {
    "Economics": ECONOMICS,
    "Power": {
        **POWER,
        "harvesting_factor": Q(
            "ζ", "", "Mechanical power over that of the wind through the wings' area, at its highest (Eq. 42)"
        ),
        "unsolved_wind_speeds": Q("", "", "Wind speeds at which no cycle converged", kind="integer"),
    },
    "Rotor and tether": {
        "altitude": Q("z", "m", "Mean altitude in the cycle of the highest harvesting factor"),
        "wing_area": Q("3 S_w", "m²", "Area of the three wings"),
        "swept_area": Q("A_K", "m²", "Area of the annulus that they sweep (Eq. 18)"),
        "spanwise_speed_variation": Q("L_w/L_b", "", "How much faster a wing's tip moves than its root", shown="%"),
        "rod_length": Q("L_r", "m", "Length of the rod along the axis"),
        "frame_mass": Q("", "kg", "Mass of the beams and the rod"),
        "kite_mass": Q("m_K", "kg", "Mass of the rotor (Eq. 4)"),
        "bracing_drag": Q(
            "C_D,T", "", "Drag coefficient that its beam and its cable add to a wing (Eq. 29)", 0, 10, overridable=True
        ),
        "tether_mass": Q("m_T", "kg", "Mass of the whole tether", 0, 1e7, overridable=True),
        "airborne_mass": Q("m_a", "kg", "Mass of the rotor and the whole tether"),
        "allowed_tether_force": _allowed("Highest tether force (Eq. 33)"),
        "allowed_cable_load": _allowed("Highest force of a wing along the axis (Eq. 34)"),
        "allowed_bending_load": _allowed("Highest force on a beam in the rotor's plane (Eq. 35)"),
    },
    "Farm": farm.OF_KITES,
    **LINES.groups,
}

CONDITIONS = {
    **height_conditions("rotor"),
    "tip_above_ground": "the wings clear the ground at the lowest altitude",
    "altitude_range": "the tether, and any wind data, reach well above the lowest altitude",
    "generates": "some cycle yields power below the cut-out wind speed",
    "converged": "a cycle converges at every wind speed that is tried, unless the wind is too weak for one",
}
