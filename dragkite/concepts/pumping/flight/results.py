"""The results, conditions and columns that every flight model has, declared once."""

from dragkite.concepts.pumping.flight.contract import PHASES
from dragkite.core.quantity import Quantity as Q

WORTHWHILE = 0.1  # of the rated power; in lighter wind a flight may fail

RESULTS = {
    "flown_annual_energy": Q("", "kWh/yr", "Annual energy of the flown power curve"),
    "flown_energy_ratio": Q("", "", "Flown annual energy over that of the quasi-steady cycles", shown="%"),
    "flown_lcoe": Q("", "EUR/kWh", "Cost of the flown energy", caveat="lower estimate", shown="EUR/MWh"),
    "lowest_altitude": Q("", "m", "Lowest altitude of the kite in flight"),
    "peak_tether_force": Q("", "N", "Highest tether force in flight, at the ground"),
    "flown_wind_speed": Q("", "m/s", "Wind speed of the next two results; see simulation.wind_speed"),
    "flown_cycle_power": Q("", "W", "Mean power at the grid over a cycle, at that wind speed"),
    "flown_traction_power": Q("", "W", "Mean mechanical power of the traction, at that wind speed"),
}

CONDITIONS = {
    "flight_completes": "the kite flies repeating cycles at simulation.wind_speed and, on a whole curve, wherever the "
    f"quasi-steady cycle gives {100 * WORTHWHILE:.0f} % of the rated power",
}

COLUMNS = {
    "status": Q("", "", "How the flight ended"),
    "time": Q("t", "s", "Time since the cycle began"),
    "phase": Q("", "", f"Phase of the cycle: {', '.join(PHASES)}"),
    "sideways": Q("y", "m", "Position to the left, looking downwind"),
    "azimuth": Q("φ", "deg", "Azimuth, positive to the left"),
    "tether_length": Q("r", "m", "Length of tether that is paid out"),
    "force": Q("F", "N", "Tether force at the ground", label="tether force"),
    "reel_speed": Q("", "m/s", "Reel speed, positive outward"),
    "airspeed": Q("v_a", "m/s", "Airspeed of the kite"),
    "min_power": Q("", "W", "Lowest power at the grid over a cycle"),
    "max_power": Q("", "W", "Highest power at the grid over a cycle"),
    "steady_power": Q("", "W", "Power at the grid of the quasi-steady cycle", label="quasi-steady power"),
    **{f"{phase}_time": Q("", "s", f"Duration of the {phase}") for phase in PHASES},
    **{f"{phase}_power": Q("", "W", f"Mean mechanical power of the {phase}") for phase in PHASES},
    "cycles": Q("", "", "Cycles that were flown", kind="integer"),
}
