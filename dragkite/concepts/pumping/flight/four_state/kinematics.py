"""How the kite moves (Erhard and Strauch 2015, Sect. 4), and the laws that steer it and its winch (Sects. 7 to 10)."""

import math

from dragkite.simulation.vectors import limit

REEL_IN, REEL_OUT = -0.5, 0.3  # of the wind: the winch's limits in the transfer and the return
_SLOPES = (-0.55, -0.65)  # of that share, per radian below and above the angle at which reeling in begins
_MOST_DRIFT = 0.7  # the guidance's own limit on c1, past which Eq. 17 loses its grip on the course
_SETTLING = 0.15  # s; near its goal, Eq. 33 gives way to a lag, as a sampled pod would chatter


def airspeed(glide_ratio: float, wind: float, wind_angle: float, reel_speed: float) -> float:
    """Eq. 6."""
    return glide_ratio * (wind * math.cos(wind_angle) - reel_speed)


def drift(speed: float, wind: float, wind_angle: float, heading: float, length: float) -> tuple[float, float]:
    """The rates of ϑ and φ at an airspeed (Eqs. 8 and 9)."""
    sine = math.sin(wind_angle)
    return (speed * math.cos(heading) - wind * sine) / length, -speed * math.sin(heading) / (length * sine)


def course_to(wind_angle: float, turn_angle: float, target_wind_angle: float, target_turn_angle: float) -> float:
    """Along the great circle (Eq. 35)."""
    apart = turn_angle - target_turn_angle
    onward = math.cos(wind_angle) * math.cos(apart) - math.sin(wind_angle) / math.tan(target_wind_angle)
    return math.atan2(math.sin(apart), onward)


def heading_for(course: float, wind_over_airspeed: float) -> float:
    """Eqs. 17 and 19, in a form that keeps the course's own multiple of 2π. The ratio is c1 of Eq. 18."""
    return course - math.asin(min(wind_over_airspeed, _MOST_DRIFT) * math.sin(course))


def shaped_deflection(error: float, pod_speed: float) -> float:
    """The deflection that the pod can just take back while the heading's error, over K, runs out (Eq. 33)."""
    return math.copysign(min(math.sqrt(2 * pod_speed * abs(error)), abs(error) / _SETTLING), error)


def power_reel_speed(speed: float, glide_ratio: float, divisor: float) -> float:
    """Eq. 41."""
    return speed / ((divisor - 1) * glide_ratio)


def transfer_reel_speed(wind: float, wind_angle: float, reel_in_angle: float) -> float:
    """Sect. 10.2. Its form is taken from the text, not from Fig. 17."""
    past = wind_angle - reel_in_angle
    return wind * limit(REEL_IN, (_SLOPES[1] if past > 0 else _SLOPES[0]) * past, REEL_OUT)


def toward(value: float, goal: float, most: float) -> float:
    return value + limit(-most, goal - value, most)
