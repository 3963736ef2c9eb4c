"""Every input of the steady model, declared once (Bauer 2021, Sect. 2.9.2, step 1).

The valid ranges are wide. They are there to catch a wrong unit, not to judge a design.
"""

from dataclasses import dataclass
from typing import Any

from dragkite.concepts.drag.costs import Costs
from dragkite.concepts.drag.polar import Polar
from dragkite.concepts.drag.polar import read as read_polar
from dragkite.core.quantity import TINY, Array, Spread, declare, same_as
from dragkite.costs.economics import Economics
from dragkite.costs.farm import Farm
from dragkite.physics import airframe, wing
from dragkite.physics.materials import Material
from dragkite.physics.site import CUT_OUT, BuiltFor, Site

MAX_CABLES = 1024


def _efficiency(symbol: str, meaning: str, **more: Any) -> Any:
    return declare(symbol, "", meaning, 0.01, 1, shown="%", **more)


def _factor(symbol: str, meaning: str, low: float = TINY) -> Any:
    return declare(symbol, "", meaning, low, 100)


def _material(part: str, *needs: str) -> Any:
    return declare("", "", f"Material of {part}", kind="material", needs=("density", *needs))


def _width(symbol: str, meaning: str) -> Any:
    return declare(symbol, "m", meaning, 0, 0.05, shown="mm")


@dataclass(slots=True)
class Wing:
    span: Array = declare("b", "m", "Span of each wing", 0.01, 1000)
    count: Array = declare("n_mw", "", "Number of main wings: 1 is a monoplane, 2 a biplane", 1, 10, kind="integer")
    aspect_ratio: Array = same_as(wing.ASPECT_RATIO)
    area: Array = same_as(wing.AREA)
    lift_coefficient: Array = same_as(wing.LIFT_COEFFICIENT)
    min_lift_coefficient: Array = declare("c_L,min-op", "", "Lowest safe lift coefficient of the airfoil", 0, 20)
    airfoil_drag: Array = same_as(wing.AIRFOIL_DRAG)
    airfoil_drag_slope: Array = same_as(wing.AIRFOIL_DRAG_SLOPE)
    polar: Polar | None = declare(
        "", "", "A file with the airfoil's drag against its lift", kind="table", read=read_polar
    )
    span_efficiency: Array = same_as(wing.SPAN_EFFICIENCY)
    other_drag: Array = same_as(wing.OTHER_DRAG)
    bridle_height_per_span: Array = declare(
        "h/b",
        "",
        "Distance of the bridle's knot below the wing, which limits the roll on a loop; 0 is none",
        0,
        2,
        default=0,
    )
    bridle_roll_angle: Array = declare(
        "ψ_0", "deg", "Inward roll at which the bridle gives no moment", -45, 60, default=0
    )
    max_roll_moment: Array = declare(
        "C_l", "", "Roll moment coefficient of the ailerons; the M600's", 0, 2, default=0.1
    )
    max_brake_drag: Array = declare("C_D,k,a,max", "", "Largest drag coefficient of the air brakes", 0, 10)


@dataclass(slots=True)
class Structure(airframe.Structure):
    pylon_specific_mass: Array = declare(
        "k_P", "kg/W", "Rotors and pylons per shaft power, as on the M600", 0, 0.02, default=0.32e-3, shown="kg/kW"
    )


@dataclass(slots=True)
class Rotors:
    count: Array = declare("n_rot", "", "Number of rotors", 1, 1000, kind="integer")
    area_ratio: Array = declare("r_rot", "", "Disk area of all rotors over the wing area", 0.001, 100)
    radius: Array = declare("r", "m", "Radius of each rotor", 0.001, 100)
    idle_drag: Array = declare(
        "",
        "",
        "Drag coefficient of the rotors that yields no power, over their disk area",
        0,
        1,
        default=0,
        spread=Spread(1.3),
    )
    efficiency_generating: Array = _efficiency("η_rot,+", "Efficiency as turbines, beside an ideal disk")
    efficiency_motoring: Array = _efficiency("η_rot,-", "Efficiency as propellers, beside an ideal disk")
    efficiency_hover: Array = _efficiency("η_rot,hov", "Efficiency in hover, beside an ideal disk", spread=Spread(1.05))
    hover_safety_factor: Array = _factor("S_hov,ok", "Hover thrust over weight")
    fault_hover_safety_factor: Array = _factor("S_hov,flt", "Hover thrust over weight after a rotor fails", low=0)
    fault_tolerant: bool = declare("", "", "Whether the kite must survive a rotor failure", kind="switch", default=True)


@dataclass(slots=True)
class Tether:
    length: Array = declare("L_te", "m", "Length of the tether", 0.1, 100_000)
    voltage: Array = declare("U_te,n", "V", "Nominal voltage between the cables", 1, 1e6)
    resistance: Array = declare("R_te", "Ω", "Resistance of the whole circuit", TINY, 1e5)
    max_force: Array = declare("F_n", "N", "Nominal tether force, which sets the highest airspeed", 0.1, 1e10)
    cable_count: Array = declare(
        "n_te,c",
        "",
        "Number of cables; auto takes as many as fit",
        2,
        MAX_CABLES,
        kind="even",
        auto=True,
        default="auto",
    )
    drag_coefficient: Array = declare(
        "c_D,te", "", "Drag coefficient of the cross-section", 0, 10, spread=Spread(low=0.7, high=1.2)
    )
    airborne_mass_fraction: Array = declare("f_m-te", "", "Share of the tether's mass that the kite carries", 0, 1)
    core_material: Material = _material("the load-bearing core", "strength")
    wire_material: Material = _material("the conductors", "conductivity")
    insulation_material: Material = _material("the insulation", "dielectric_strength")
    shield_material: Material = _material("the shields")
    jacket_material: Material = _material("the cable jackets and the outer jacket")
    shield_width: Array = _width("w_te,c,sh", "Thickness of each cable's shield")
    cable_jacket_width: Array = _width("w_te,c,j", "Thickness of each cable's jacket")
    jacket_width: Array = _width("w_te,j", "Thickness of the outer jacket")
    strength_safety_factor: Array = _factor("S_te,mech", "Strength of the core over the nominal force")
    insulation_safety_factor: Array = _factor("S_te,ins", "Safety factor of the insulation", low=0)
    voltage_peak_factor: Array = _factor("f_te,ins", "Peak voltage over the nominal voltage")
    resistance_factor: Array = _factor("f_te,c,w", "Resistance of a stranded, wound wire over that of an ideal one")
    core_mass_factor: Array = _factor("f_te,m,mech", "Mass of the core over that of a straight rod", low=0)
    cable_mass_factor: Array = _factor("f_te,m,i", "Mass of cables and jacket over that of straight ones", low=0)


@dataclass(slots=True)
class Powertrain:
    gear_efficiency_generating: Array = _efficiency("η_s,+", "Shafts and gears, generating")
    gear_efficiency_motoring: Array = _efficiency("η_s,-", "Shafts and gears, motoring")
    machine_efficiency_generating: Array = _efficiency("η_m,+", "Electrical machines, generating")
    machine_efficiency_motoring: Array = _efficiency("η_m,-", "Electrical machines, motoring")
    kite_converter_efficiency_generating: Array = _efficiency("η_pe,k,+", "Converters on the kite, generating")
    kite_converter_efficiency_motoring: Array = _efficiency("η_pe,k,-", "Converters on the kite, motoring")
    ground_converter_efficiency_generating: Array = _efficiency("η_pe,g,+", "Converters on the ground, generating")
    ground_converter_efficiency_motoring: Array = _efficiency("η_pe,g,-", "Converters on the ground, motoring")
    machine_specific_mass: Array = declare("γ_m", "kg/W", "Machine mass per shaft power", 0, 0.02, shown="kg/kW")
    converter_specific_mass: Array = declare(
        "γ_pe,k", "kg/W", "Mass of the kite's converters per power", 0, 0.02, shown="kg/kW"
    )
    rated_power: Array = declare("P_el,n", "W", "Highest power at the grid", 1, 1e11)
    installed_power: Array = declare(
        "P_el,n-ins", "W", "Power rating at the grid; auto takes the rated power", 1, 1e11, auto=True, default="auto"
    )


def _on_loop(symbol: str, unit: str, meaning: str, low: float, high: float, default: float) -> Any:
    return declare(symbol, unit, f"{meaning}; assumed, and used only with a loop radius", low, high, default=default)


@dataclass(slots=True)
class Flight:
    tower_height: Array = declare("h_to", "m", "Height of the tether's anchor", 0, 2000)
    azimuth: Array = declare("φ_n", "deg", "Effective angle between the flight path and the wind", 0, 90)
    elevation: Array = declare("ϑ_n", "deg", "Effective elevation of the tether", 0, 90)
    roll_angle: Array = declare("ψ_w,n", "deg", "Roll angle that may be spent on carrying the weight", 0, 90)
    min_airspeed: Array = declare("v_a,min", "m/s", "Lowest airspeed in crosswind flight", 0.1, 340)
    nominal_airspeed: Array = declare("v_a,n", "m/s", "Highest airspeed", 0.1, 340)
    power_ratio: Array = declare("r_P", "", "Rated power over the power at which the force limit is reached", 0.1, 100)
    cut_out_wind_speed: Array = same_as(CUT_OUT)
    loop_radius: Array = declare(
        "R", "m", "Radius of the circle; with it, the power is that of a kite with mass", 0.1, 20_000, optional=True
    )
    max_roll_angle: Array = _on_loop("ψ_max", "deg", "Largest roll angle that the circle may need", 1, 85, 40)
    min_clearance: Array = _on_loop("", "m", "Least height of the lower wing tip", 0, 5000, 30)
    min_radius_per_span: Array = _on_loop("", "", "Least radius over the span, for the kite to be a point", 0, 100, 3)
    max_radius_per_length: Array = _on_loop("", "", "Largest radius over the tether's length", 0.01, 0.9, 0.45)
    lift_reserve: Array = _on_loop("", "", "Least ratio of the nominal lift coefficient to the lowest", 1, 10, 1.1)
    storm_brake_drag: Array = _on_loop("", "", "Drag coefficient of the air brakes at cut-out", 0, 100, 1)
    speed_lag: Array = _on_loop("", "s", "Lag of the speed controller, as in Bauer 2021, Table C.2", 0, 100, 0.8)
    max_lift_overshoot: Array = _on_loop("", "", "Highest lift at cut-out over the nominal one", 1, 10, 1.02)
    max_wind_per_airspeed: Array = _on_loop("", "", "Highest wind at the kite over the nominal airspeed", 0.1, 10, 0.8)
    power_overload: Array = _on_loop("", "", "Highest aerodynamic power over the rated one", 1, 100, 2)


@dataclass(slots=True)
class Inputs:
    """All sections. A parameter that is `auto`, or the unused one of two alternatives, is None."""

    site: Site
    economics: Economics
    wing: Wing
    rotors: Rotors
    tether: Tether
    powertrain: Powertrain
    flight: Flight
    structure: Structure
    costs: Costs
    farm: Farm
    built_for: BuiltFor


LOOP = "flight.loop_radius"
"""The key that closes a design."""

ALTERNATIVES = (
    ("wing.aspect_ratio", "wing.area"),
    ("wing.airfoil_drag", "wing.polar"),
    ("wing.airfoil_drag_slope", "wing.polar"),
    ("rotors.area_ratio", "rotors.radius"),
    ("flight.nominal_airspeed", "tether.max_force"),
    ("flight.power_ratio", "powertrain.rated_power"),
)
