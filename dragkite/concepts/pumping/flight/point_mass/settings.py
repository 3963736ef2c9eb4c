"""The settings and columns of this model. Defaults are those of the Hydra kite, in Tables 5.4 to 5.7, 6.1 and 7.2."""

from dataclasses import dataclass
from typing import Any

from dragkite.concepts.pumping.flight.contract import Settings, auto
from dragkite.core.quantity import Quantity as Q
from dragkite.core.quantity import declare

_TAPE = 0.47 - 0.213  # the thesis's depower input runs between these; ours from 0 to 1 (Eq. 3.67)
_CHOSEN = "auto is the quasi-steady cycle's"


def _word(meaning: str, *choices: str) -> Any:
    return declare("", "", meaning, kind="word", choices=choices, default=choices[0])


def _switch(meaning: str, default: bool) -> Any:
    return declare("", "", meaning, kind="switch", default=default)


@dataclass(slots=True)
class PointMass(Settings):
    traction_force: Any = auto("F_out", "N", f"Force while reeling out; {_CHOSEN}", 1, 1e9)
    retraction_force: Any = auto("F_in", "N", f"Force while reeling in; {_CHOSEN}", 1, 1e9)
    min_length: Any = auto("r_min", "m", f"Tether length that ends the retraction; {_CHOSEN}", 5, 20_000)
    max_length: Any = auto("r_max", "m", f"Tether length that ends the traction; {_CHOSEN}", 5, 20_000)
    centre_elevation: Any = auto("β_c", "deg", f"Elevation of the figure of eight; {_CHOSEN}", 1, 85)
    centre_azimuth: Any = declare("φ_c", "deg", "Azimuth of the figure of eight", -60, 60, default=0)
    half_width: Any = auto("A_φ", "deg", "Half its width; auto is √3 times operation.azimuth, and at least 5", 1, 70)
    half_height: Any = declare("A_β", "deg", "Half its height", 0, 30, default=1.5)
    constant_width: Any = _switch("Whether it keeps its width in metres as the tether pays out", False)
    figure: Any = _word("Whether it is steered by waypoints, or prescribed", "steered", "lissajous")
    turns: Any = _word("Which way the kite turns at its sides", "down", "up")
    side_turn_rate: Any = declare("", "deg/s", "Rate of those turns", 1, 1000, default=114.6)
    turn_lead: Any = declare("", "", "Share of the half width by which they start early", 0, 0.9, default=0.25)
    retraction_elevation: Any = declare("β_R", "deg", "Elevation of the retraction's waypoint", 5, 90, default=90)
    retraction_azimuth: Any = declare("φ_R", "deg", "Its azimuth, to the nearer side", 0, 90, default=0)
    polar: Any = _word("The wing's two pairs of coefficients, or Fechner's curves of a soft kite", "wing", "fechner")
    powered_angle: Any = declare("α_0", "deg", "For a polar: the chord's angle with no depower", -30, 40, default=10)
    depower_angle: Any = declare("α_d,max", "deg", "For a polar: what full depower takes off", 0, 90, default=35)
    sag_angle: Any = _switch("For a polar: whether the tether's sag lowers the angle of attack (Eq. 3.69)", False)
    traction_depower: Any = declare(
        "u'_d", "", "Depower while reeling out; it is 1 while reeling in", 0, 0.95, default=(0.31 - 0.213) / _TAPE
    )
    depower_rate: Any = declare("", "1/s", "Fastest change of the depower", 0.01, 100, default=0.2 / _TAPE)
    steering_speed: Any = declare("", "1/s", "Fastest change of the steering, which ends at ±1", 0.01, 100, default=0.3)
    steering_response: Any = declare("C_1", "1/m", "Turn in radians per metre at full steering", 1e-3, 9, default=0.264)
    gravity_response: Any = declare("C_2", "m/s²", "Gravity's part in the turn rate law", 0, 100, default=6.27)
    depower_coupling: Any = declare("K_d,s", "", "How much depower weakens the steering", 0, 20, default=1.5)
    course_gain: Any = declare(
        "K_p", "1/s", "Turn rate that is asked for, over the course's error", 0.01, 20, default=1
    )
    adapt: Any = _switch("Whether the online optimizer tunes the forces, the centre and the waypoint", False)
    adapt_cycles: Any = declare(
        "", "", "Cycles that it tunes for", 2, 1000, kind="integer", default=120, numerical=True
    )


COLUMNS = {
    "depower": Q("u'_d", "", "Depower, from 0 to 1"),
    "steering": Q("u_s", "", "Steering, from -1 to 1"),
    "lift_coefficient": Q("C_L", "", "Lift coefficient of the kite"),
    "unbalanced_time": Q("", "s", "Time of a cycle in which no quasi-steady state has the kite's course"),
    "cycle": Q("", "", "Number of the cycle", kind="integer"),
    "traction_force": Q("F_out", "N", "Force that is set for reeling out"),
    "retraction_force": Q("F_in", "N", "Force that is set for reeling in"),
    "centre_elevation": Q("β_c", "deg", "Elevation of the figure of eight"),
    "centre_azimuth": Q("φ_c", "deg", "Azimuth of the figure of eight"),
    "retraction_elevation": Q("β_R", "deg", "Elevation of the retraction's waypoint"),
    "retraction_azimuth": Q("φ_R", "deg", "Azimuth of the retraction's waypoint"),
}
