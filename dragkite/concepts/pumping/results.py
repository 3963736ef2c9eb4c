"""Every result and condition of a pumping plant, declared once."""

from dataclasses import replace

from dragkite.concepts.pumping.costs import LINES
from dragkite.core.quantity import Quantity as Q
from dragkite.costs import farm
from dragkite.costs.results import ECONOMICS
from dragkite.physics.atmosphere import height_conditions
from dragkite.physics.curve import POWER

GROUPS = {
    "Economics": ECONOMICS,
    "Power": {
        **POWER,
        "rated_wind_speed": replace(POWER["rated_wind_speed"], meaning="Wind at which the cycle power is highest"),
        "cycles_per_year": Q("n", "1/yr", "Pumping cycles"),
        "storage_capacity": Q("", "kWh", "Storage that would level every cycle's power", 0, 1e9, overridable=True),
    },
    "Kite and tether": {
        "altitude": Q("z", "m", "Altitude halfway through reeling out, weighted by the energy"),
        "highest_altitude": Q("", "m", "Highest altitude at any wind speed"),
        "airborne_mass": Q("m_a", "kg", "Mass of the kite and the whole tether"),
        "wing_loading": Q("", "kg/m²", "Highest tether force over the projected area and gravity"),
        "tether_mass": Q("m_t", "kg", "Mass of the whole tether", 0, 1e7, overridable=True),
        "tether_drag": Q("", "", "Drag coefficient that the whole tether adds to the kite", 0, 1e4, overridable=True),
        "tether_fibre_area": Q("", "m²", "Section of the tether's fibres", shown="mm²"),
        "tether_stress": Q("σ", "Pa", "Stress in them at the highest force", shown="GPa"),
    },
    "Farm": farm.OF_KITES,
    **LINES.groups,
}

CONDITIONS = {
    **height_conditions("kite"),
    "force_range": "the lowest tether force is at most the highest",
    "tether_strength": "the tether's fibres bear the highest force",
    "winch_power": "the winch has the power for its least full speed under the highest force",
    "winch_speed": "the winch reaches its least full speed",
    "elevation_range": "the lowest elevation is at most the highest",
    "altitude_range": "a cycle fits between the lowest altitude and the highest, or the ceiling of the wind data",
    "tether_reach": "the tether is long enough for a cycle above the lowest altitude",
    "generates": "some cycle yields power below the cut-out wind speed",
}
