"""The `simulation` section and the results of flight, declared once. Defaults are those of Bauer 2021, Table C.2."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from dragkite.concepts.drag.flight import targets
from dragkite.concepts.drag.flight.paths import NAMES, ROUND
from dragkite.core.errors import InputError
from dragkite.core.quantity import Quantity as Q
from dragkite.core.quantity import declare, declared

_PATH = f"{', '.join(NAMES)}, or target points"
_SPARE_ROLL = 5  # deg beyond what the circle needs, for steering back onto it
_START = 30  # deg of azimuth and of elevation


def _auto(symbol: str, unit: str, meaning: str, low: float, high: float, **details: Any) -> Any:
    return declare(symbol, unit, meaning, low, high, auto=True, default="auto", **details)


def _shape(meaning: str, low: float, high: float) -> Any:
    return _auto("", "deg", meaning, low, high, suits="simulation.path")


def _start(symbol: str, angle: str, low: float) -> Any:
    meaning = f"{angle} at the start; auto, the default of the round path, is its top"
    return declare(symbol, "deg", meaning, low, 89, auto=True, default=_START, numerical=True)


def _lag(symbol: str, part: str, default: float) -> Any:
    return declare(symbol, "s", f"Time constant of {part}", 0.005, 1e4, default=default)


def _damping(symbol: str, part: str, default: float) -> Any:
    return declare(symbol, "", f"Damping ratio of {part}", 0.05, 20, default=default)


@dataclass(slots=True)
class Simulation:
    """A setting that is `auto` or unused is None. Where both masses are, the design's own is flown."""

    kite_mass: Any = declare("m_k", "kg", "Mass of the kite, without the tether", 0.001, 1e7)
    mass_fraction: Any = declare(
        "m_a/m̂_a", "", "Airborne mass over the allowed one, unless the mass is known", 0.01, 3, default=0.5
    )
    path: Any = declare(
        "",
        "",
        "Flight path; round by default with a loop radius",
        kind="own",
        choices=NAMES,
        default="inside_down_eight",
        read=targets.path,
        takes=_PATH,
    )
    path_width: Any = _shape("Azimuth of the target points to each side; auto suits the shape", 0.1, 90)
    path_height: Any = _shape("Elevation of the target points above and below the path's centre", 0.1, 60)
    path_offset: Any = _shape("Elevation of the path's centre above flight.elevation", -60, 60)
    path_switch: Any = _shape("Azimuth past which the kite turns to the next target point", -45, 90)
    max_roll_angle: Any = declare("ψ_max", "deg", "Largest roll angle", 0, 89, default=30)
    max_brake_drag: Any = declare("C_D,k,a,max", "", "Largest air brake drag; the path cannot climb", 0, 10, default=1)
    tether_strain: Any = declare("Δr'_te,n", "", "Stretch of the tether at nominal force", 1e-5, 0.1, default=0.001)
    tether_damping: Any = _damping("D_te", "the tether", 1)
    ambient_temperature: Any = declare("τ'_∞", "", "Ambient temperature: 0 nominal, 1 the limit", -2, 0.99, default=0)
    thermal_time_constant: Any = _lag("T_τ", "the powertrain's temperature", 30)
    rotor_time_constant: Any = _lag("T_C_D,rot", "the rotors' drag", 0.2)
    lift_time_constant: Any = _lag("T_c_L", "the lift coefficient", 0.1)
    brake_time_constant: Any = _lag("T_C_D,k,a", "the air brakes", 0.1)
    roll_time_constant: Any = _lag("T_ψ", "the roll angle", 0.2)
    power_overload: Any = declare("f_over-P", "", "Peak power over rated power", 0.1, 10, default=2)
    force_overload: Any = declare("f_over-F", "", "Lift that is aimed at over nominal lift", 0.1, 3, default=1)
    speed_overload: Any = declare("f_over-v", "", "Airspeed that is aimed at over the nominal one", 0.1, 3, default=1)
    temperature_damping: Any = _damping("D_τ", "the temperature controller", 1)
    speed_damping: Any = _damping("D_v", "the speed controller", 1)
    course_damping: Any = _damping("D_γ", "the course controller", 0.5**0.5)
    start_azimuth: Any = _start("φ_0", "Azimuth", -89)
    start_elevation: Any = _start("ϑ_0", "Elevation", 0)
    start_speed: Any = _auto(
        "v_k,0", "m/s", "Speed at the start; auto is the nominal airspeed", 0.1, 340, numerical=True
    )
    start_temperature: Any = declare(
        "τ'_0", "", "Temperature of the powertrain at the start", -2, 2, default=1, numerical=True
    )
    integrator: Any = declare("", "", "Integration method", kind="word", choices=("rk4", "euler"), default="rk4")
    time_step: Any = _auto(
        "", "s", "Time step; auto follows the fastest motion, or is 0.01 s for euler", 2e-4, 1, numerical=True
    )
    loops: Any = _auto(
        "", "", "Loops to fly; auto goes on until the flight has settled", 1, 200, kind="integer", numerical=True
    )
    max_loop_time: Any = declare(
        "", "s", "Time after which a loop counts as never closing", 1, 600, default=120, numerical=True
    )
    wind_speeds: Any = declare(
        "", "", "Wind speeds flown for the annual energy", 12, 1000, kind="integer", default=32, numerical=True
    )
    evaluate: Any = declare("", "", "Whether every evaluation gives the flown results", kind="switch", default=False)

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> "Simulation":
        given = map(in_use(values).get, SETTINGS)
        settings = cls(*[None if isinstance(value, str) and value == "auto" else value for value in given])
        if settings.path == ROUND and not has_loop(values):
            raise InputError("simulation.path: round needs flight.loop_radius; give it, or take another path")
        return settings


SETTINGS = declared(Simulation, "simulation.")
ALTERNATIVES = [("simulation.kite_mass", "simulation.mass_fraction")]


def has_loop(values: Mapping[str, Any]) -> bool:
    """Whether the plant has a loop radius, or will get one from an optimizer."""
    return "flight.loop_radius" in values or "optimize.variables.flight.loop_radius.min" in values


def known_mass(values: Mapping[str, Any]) -> str | None:
    """The key that replaces the kite's estimated mass."""
    return next((key for key in ("override.kite_mass", "override.airframe_mass") if key in values), None)


def as_designed(values: Mapping[str, Any]) -> dict[str, Any]:
    """The settings that fly a plant's circle."""
    return {
        "simulation.path": ROUND,
        "simulation.max_roll_angle": min(values["flight.max_roll_angle"] + _SPARE_ROLL, 89),
        "simulation.power_overload": values["flight.power_overload"],
        "simulation.max_brake_drag": values["flight.storm_brake_drag"],
    }


def defaults(values: Mapping[str, Any]) -> dict[str, Any]:
    """What a flight of this plant uses where its `simulation` section says nothing."""
    usual = {key: quantity.default for key, quantity in SETTINGS.items()}
    if has_loop(values):
        usual |= as_designed(values)
        lap_time = math.tau * values.get("flight.loop_radius", 0) / values["flight.min_airspeed"]
        usual["simulation.max_loop_time"] = max(usual["simulation.max_loop_time"], math.ceil(3 * lap_time))
    given_start = not values.keys().isdisjoint(("simulation.start_azimuth", "simulation.start_elevation"))
    if values.get("simulation.path", usual["simulation.path"]) == ROUND and not given_start:
        usual |= {"simulation.start_azimuth": "auto", "simulation.start_elevation": "auto"}
    return usual


def in_use(values: Mapping[str, Any]) -> dict[str, Any]:
    """All settings, with at most one of the masses. A share of the allowed mass is a guess, so a known one beats it."""
    used = {key: values.get(key, default) for key, default in defaults(values).items()}
    estimated = has_loop(values) and "simulation.mass_fraction" not in values
    if "simulation.kite_mass" in values or known_mass(values) or estimated:
        del used["simulation.mass_fraction"]
    return {key: value for key, value in used.items() if value is not None}


MAX_LIFT = 1.03

RESULTS = {
    "flown_budget_per_area": Q("", "EUR/m²", "Budget per wing area, from the flown energy"),
    "flown_lcoe": Q("", "EUR/kWh", "Cost of the flown energy", caveat="lower estimate", shown="EUR/MWh"),
    "flown_annual_energy": Q("", "kWh/yr", "Annual energy of the flown power curve"),
    "flown_energy_ratio": Q("", "", "Flown annual energy over that of the design", shown="%"),
    "flown_mass": Q("m_a", "kg", "Airborne mass that was flown"),
    "lowest_altitude": Q("", "m", "Lowest altitude of the kite's centre at any wind speed"),
    "peak_lift": Q("", "N", "Highest lift at any wind speed"),
    "peak_tether_force": Q("", "N", "Highest tether force at any wind speed"),
    "peak_airspeed": Q("", "m/s", "Highest airspeed at any wind speed"),
    "peak_acceleration": Q("", "m/s²", "Highest acceleration at any wind speed"),
    "flown_azimuth": Q("", "deg", "Mean absolute azimuth, weighted by each wind speed's energy"),
}

CONDITIONS = {
    "flight_completes": "the kite flies settled loops at every wind speed from cut-in to cut-out",
    "flight_lift": f"the peak lift is at most {100 * MAX_LIFT:.0f} % of the force that the tether was sized for",
    "flight_mass_covers_parts": "the flown mass is at least that of the powertrain and the carried tether",
    "flight_mass_allowed": "the flown mass is at most the allowed airborne mass",
}

COLUMNS = {
    "status": Q("", "", "How the flight ended"),
    "time": Q("t", "s", "Time since the loop began"),
    "downwind": Q("x", "m", "Position downwind of the anchor"),
    "sideways": Q("y", "m", "Position to the left, looking downwind"),
    "azimuth": Q("φ", "deg", "Azimuth, positive to the left"),
    "course": Q("γ", "deg", "Course: 0 is up, 90 to the right"),
    "roll_angle": Q("ψ", "deg", "Roll angle"),
    "airspeed_set": Q("v_a,set", "m/s", "Airspeed that the controller aims at"),
    "lift": Q("F_L", "N", "Lift"),
    "acceleration": Q("", "m/s²", "Acceleration of the kite"),
    "temperature": Q("τ'", "", "Temperature of the powertrain: 0 ambient, 1 the limit"),
    "min_power": Q("", "W", "Lowest power at the grid over a loop"),
    "max_power": Q("", "W", "Highest power at the grid over a loop"),
    "steady_power": Q("", "W", "Power at the grid as designed: in the steady model, or on the circle"),
    "loop_time": Q("", "s", "Duration of a loop"),
    "mean_azimuth": Q("", "deg", "Mean absolute azimuth over a loop"),
    "energy_error": Q("", "", "Gain in kinetic energy that no force accounts for, over the energy at rated power"),
}
