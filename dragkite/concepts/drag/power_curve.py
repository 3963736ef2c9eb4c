"""The whole power curve, with the actuations that hold rated power (Bauer 2021, step 11 and Appendix B)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dragkite.concepts.drag import dynamics, powertrain, rotors
from dragkite.concepts.drag.performance import Design
from dragkite.core.quantity import Array, declare, same_as
from dragkite.physics import atmosphere
from dragkite.physics.curve import COLUMNS, columns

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
    lift = design.aerodynamics.lift_slope * airfoil_lift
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


def _hold_rated_power(design: Design, wind_speed: Array) -> tuple[Array, Array, Array, Array]:
    """Region III(b): shed lift, then brake, then climb. Returns these three actuations and the stage, 0 to 2."""
    wings, operation = design.inputs.wing, design.operation
    airspeed, radial_wind = operation.top_airspeed, operation.radial_share * wind_speed
    unit_lift = design.aerodynamics.lift_slope

    def drag_at(airfoil_lift: Array) -> Array:
        return design.aerodynamics.drag(airfoil_lift) + design.results["tether_drag"] + operation.rated_rotor_drag

    def drag_lacking(airfoil_lift: Array) -> Array:  # Eqs. B.4 to B.8
        return dynamics.drag_to_hold(airspeed, radial_wind, unit_lift * airfoil_lift) - drag_at(airfoil_lift)

    # The smaller root (Eq. B.9). Where the nominal lift is the larger root, the lift steps down at rated wind.
    least = design.least_lift(airspeed)
    braking = drag_lacking(least) > 0
    airfoil_lift = np.where(braking, least, _bisect(lambda lift: drag_lacking(lift) < 0, least, wings.lift_coefficient))
    drag, needed_brake = drag_at(airfoil_lift), np.maximum(drag_lacking(least), 0.0)  # Eq. B.20
    climbing = needed_brake > wings.max_brake_drag
    bearable_wind = dynamics.radial_wind_for(airspeed, unit_lift * airfoil_lift, drag + wings.max_brake_drag)
    elevation = np.where(climbing, _elevation_for(design, bearable_wind / wind_speed), design.inputs.flight.elevation)
    return airfoil_lift, np.minimum(needed_brake, wings.max_brake_drag), elevation, 1 * braking + climbing


def _elevation_for(design: Design, radial_share: Array) -> Array:
    """The elevation at which only this share of the wind blows along the tether (Eq. B.31)."""
    site, flight, length = design.inputs.site, design.inputs.flight, design.inputs.tether.length

    def too_low(elevation: Array) -> Array:
        height = atmosphere.altitude(flight.tower_height, length, elevation)
        return dynamics.alignment(flight.azimuth, elevation) * atmosphere.shear(site, height) > radial_share

    return _bisect(too_low, flight.elevation, 90.0)


def _bisect(too_low: Callable[[Array], Array], low: Array, high: Array) -> Array:
    for _ in range(52):
        middle = (low + high) / 2
        below = too_low(middle)
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    return high
