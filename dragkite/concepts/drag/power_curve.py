"""The whole power curve, with the actuations that hold rated power (Bauer 2021, step 11 and Appendix B)."""

from dataclasses import dataclass

import numpy as np

from dragkite.concepts.drag import dynamics, powertrain, rotors, wing
from dragkite.concepts.drag.steady import Design
from dragkite.model import atmosphere
from dragkite.model.curve import COLUMNS, columns
from dragkite.model.quantity import Array, declare, same_as

REGIONS = ("I(a)", "I(b)", "II", "III(a)", "III(b)-1", "III(b)-2", "III(b)-3", "IV")


@dataclass(frozen=True)
class PowerCurve:
    """The plant at each wind speed.

    In Region I(a) the power is negative: it is what staying aloft would cost, and the annual energy leaves it out.
    In Region IV the kite has landed: all is zero but the efficiencies, which are NaN.
    """

    wind_speed: Array = same_as(COLUMNS["wind_speed"])
    region: Array = same_as(COLUMNS["region"])
    power: Array = same_as(COLUMNS["power"])
    aerodynamic_power: Array = declare("P_a", "W", "Power that the rotors take from the airflow")
    airspeed: Array = declare("v_a", "m/s", "Airspeed of the kite")
    force: Array = declare("F", "N", "Tether force")
    lift_coefficient: Array = declare("c_L", "", "Lift coefficient of the airfoil")
    rotor_drag: Array = declare("C_D,rot", "", "Drag coefficient of the rotors")
    brake_drag: Array = declare("C_D,k,a", "", "Drag coefficient of the air brakes")
    elevation: Array = declare("ϑ", "deg", "Effective elevation")
    altitude: Array = declare("h", "m", "Effective height above ground")
    induction: Array = declare("a", "", "Induction factor of the rotors")
    disk_efficiency: Array = declare("η_a", "", "Efficiency of the rotors as ideal disks", shown="%")
    tether_efficiency: Array = declare("η_te", "", "Efficiency of the tether", shown="%")
    efficiency: Array = declare("η_Π", "", "Efficiency between the airflow and the grid", shown="%")
    probability: Array = same_as(COLUMNS["probability"])
    energy_distribution: Array = same_as(COLUMNS["energy_distribution"])


def power_curve(design: Design, wind_speed: Array) -> PowerCurve:
    """The design's state at wind speeds that broadcast with its inputs."""
    inputs, operation = design.inputs, design.operation
    edges = operation.region_edges()
    at_rated = wind_speed > edges[3]
    airspeed, rotor_drag = operation.below_rated(np.minimum(wind_speed, edges[3]))
    airfoil_lift, brake_drag, elevation, stage = _hold_rated_power(design, np.maximum(wind_speed, edges[3]))
    airfoil_lift = np.where(at_rated, airfoil_lift, inputs.wing.lift_coefficient)
    elevation = np.where(at_rated, elevation, inputs.flight.elevation)
    lift = wing.lift_coefficient(airfoil_lift, inputs.wing.aspect_ratio)
    aerodynamic_power = operation.aerodynamic_power(airspeed, rotor_drag)
    power = powertrain.grid_power(operation.drive, aerodynamic_power, rotor_drag)
    states = {
        "power": power,
        "aerodynamic_power": aerodynamic_power,
        "airspeed": airspeed,
        "force": dynamics.force(operation.air_density, operation.wing_area, airspeed, lift),
        "lift_coefficient": airfoil_lift,
        "rotor_drag": rotor_drag,
        "brake_drag": np.where(at_rated, brake_drag, 0.0),
        "elevation": elevation,
        "altitude": atmosphere.altitude(inputs.flight.tower_height, inputs.tether.length, elevation),
        "induction": 1 - rotors.wake_ratio(rotor_drag, operation.drive.area_ratio),
    }
    flying = wind_speed <= inputs.flight.cut_out_wind_speed
    region = np.where(at_rated, 4 + stage, sum(1 * (wind_speed >= edge) for edge in edges[:3]))
    efficiencies = _efficiencies(operation.drive, aerodynamic_power, rotor_drag, power)
    states = {name: np.where(flying, state, 0.0) for name, state in states.items()}
    states |= {name: np.where(flying, efficiency, np.nan) for name, efficiency in efficiencies.items()}
    return PowerCurve(**columns(design, wind_speed, region=np.array(REGIONS)[np.where(flying, region, -1)], **states))


def _efficiencies(drive: powertrain.Drive, aerodynamic: Array, rotor_drag: Array, power: Array) -> dict[str, Array]:
    """Steps 11.3.5 and 11.3.6."""
    generating = aerodynamic >= 0
    wake = rotors.wake_ratio(rotor_drag, drive.area_ratio)
    disk = np.where(generating, wake, 1 / wake)
    sent = np.where(
        generating, powertrain.generated_on_kite(drive, aerodynamic, rotor_drag), -power * drive.ground_motoring
    )
    tether = powertrain.tether_efficiency(drive, np.minimum(sent, drive.transmission_limit))
    fixed = np.where(generating, drive.generating * drive.ground_generating, drive.motoring * drive.ground_motoring)
    return {"disk_efficiency": disk, "tether_efficiency": tether, "efficiency": disk * tether * fixed}


def least_lift(design: Design) -> Array:
    """The lowest airfoil lift coefficient: a safe one that still carries the weight (Eqs. 2.232 and 2.233)."""
    wings, operation = design.inputs.wing, design.operation
    for_force = (operation.min_airspeed / operation.nominal_airspeed) ** 2 * wings.lift_coefficient
    return np.maximum(for_force, wings.min_lift_coefficient)


def _hold_rated_power(design: Design, wind_speed: Array) -> tuple[Array, Array, Array, Array]:
    """Region III(b): shed lift, then brake, then climb. Returns these three actuations and the stage, 0 to 2."""
    wings, operation = design.inputs.wing, design.operation
    airspeed, radial_wind = operation.nominal_airspeed, operation.radial_share * wind_speed

    # Drag is fixed_drag + curvature × c_L², and must equal slope × c_L (Eqs. B.4 to B.8).
    unit_lift = wing.lift_coefficient(1.0, wings.aspect_ratio)
    curvature = wings.airfoil_drag_slope + wing.induced_drag(unit_lift, wings.aspect_ratio, wings.span_efficiency)
    fixed_drag = wings.airfoil_drag + wings.other_drag + design.results["tether_drag"] + operation.rated_rotor_drag
    slope = dynamics.drag_to_hold(airspeed, radial_wind, unit_lift)

    # The smaller root (Eq. B.9). Where the nominal lift is the larger root, the lift steps down at rated wind.
    root = 2 * fixed_drag / (slope + np.sqrt(np.maximum(slope**2 - 4 * curvature * fixed_drag, 0.0)))
    least = least_lift(design)
    airfoil_lift = np.minimum(np.maximum(root, least), wings.lift_coefficient)

    drag = fixed_drag + curvature * airfoil_lift**2
    braking = root < least
    needed_brake = np.where(braking, np.maximum(slope * airfoil_lift - drag, 0.0), 0.0)  # Eq. B.20
    climbing = needed_brake > wings.max_brake_drag
    bearable_wind = dynamics.radial_wind_for(airspeed, unit_lift * airfoil_lift, drag + wings.max_brake_drag)
    elevation = np.where(climbing, _elevation_for(design, bearable_wind / wind_speed), design.inputs.flight.elevation)
    return airfoil_lift, np.minimum(needed_brake, wings.max_brake_drag), elevation, 1 * braking + climbing


def _elevation_for(design: Design, radial_share: Array) -> Array:
    """The elevation at which only this share of the wind blows along the tether (Eq. B.31), by bisection."""
    inputs = design.inputs
    low: Array = inputs.flight.elevation
    high: Array = 90.0
    for _ in range(52):
        middle = (low + high) / 2
        height = atmosphere.altitude(inputs.flight.tower_height, inputs.tether.length, middle)
        too_much = (
            dynamics.alignment(inputs.flight.azimuth, middle) * atmosphere.shear(inputs.site, height) > radial_share
        )
        low, high = np.where(too_much, middle, low), np.where(too_much, high, middle)
    return high
