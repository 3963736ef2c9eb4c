"""Every result and condition of a pumping plant, declared once."""

from dataclasses import replace

from dragkite.concepts.pumping.costs import LINES
from dragkite.core.quantity import Quantity as Q
from dragkite.costs import farm
from dragkite.costs.results import ECONOMICS
from dragkite.physics.atmosphere import height_conditions
from dragkite.physics.curve import POWER
from dragkite.physics.pumping import station, year

GROUPS = {
    "Economics": ECONOMICS,
    "Power": {
        **POWER,
        "rated_wind_speed": replace(POWER["rated_wind_speed"], meaning="Wind at which the cycle power is highest"),
        **year.OF_CYCLES,
    },
    "Kite and tether": {
        **year.ALTITUDES,
        "airborne_mass": Q("m_a", "kg", "Mass of the kite and the whole tether"),
        **station.RESULTS,
    },
    "Farm": farm.OF_KITES,
    **LINES.groups,
}

CONDITIONS = {
    **height_conditions("kite"),
    "force_range": "the lowest tether force is at most the highest",
    **station.CONDITIONS,
    "winch_power": "the winch has the power for its least full speed under the highest force",
    "winch_speed": "the winch reaches its least full speed",
    "elevation_range": "the lowest elevation is at most the highest",
    **year.CONDITIONS,
}
