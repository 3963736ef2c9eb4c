"""The constants of one flight, from the steady model's design and the `simulation` section."""

import math
from typing import NamedTuple

import numpy as np

from dragkite.concepts.drag import rotors
from dragkite.concepts.drag.flight import paths
from dragkite.concepts.drag.flight.round_path import Round
from dragkite.concepts.drag.flight.settings import SETTINGS, Simulation
from dragkite.concepts.drag.mass import carried_tether
from dragkite.concepts.drag.performance import Design
from dragkite.concepts.drag.powertrain import Drive
from dragkite.core.quantity import Array
from dragkite.simulation import vectors
from dragkite.simulation.profile import tabulated

_DEGREE = 5

# The eleven states (Sect. C.1.11), with velocity in place of momentum.
X, Y, Z, VX, VY, VZ, ROTOR_DRAG, AIRFOIL_LIFT, BRAKE_DRAG, ROLL, TEMPERATURE = range(11)


class Kite(NamedTuple):
    """SI units and radians. Powers are aerodynamic ones, and positive in both directions."""

    mass: float
    gravity: float
    air_density: float
    wing_area: float
    lift_slope: float  # the wings' lift coefficient over the airfoil's
    drag_terms: tuple[float, ...]  # of kite and tether, in falling powers of the airfoil's lift less its nominal one
    nominal_lift: float  # of the wings
    nominal_drag: float
    tower_height: float
    tether_length: float
    stiffness: float
    damping: float
    drive: Drive
    rated_generating: float
    rated_motoring: float
    peak_generating: float
    peak_motoring: float
    max_rotor_drag: float
    min_airfoil_lift: float
    max_airfoil_lift: float
    max_lift_force: float
    max_brake_drag: float
    max_roll: float
    span_per_radius: float
    bridle_height: float  # over the span; 0 without a bridle, or without a loop
    bridle_rest: float
    roll_moment: float
    min_airspeed: float
    max_airspeed: float
    ambient_temperature: float
    thermal_lag: float
    rotor_lag: float
    lift_lag: float
    brake_lag: float
    roll_lag: float
    temperature_damping: float
    speed_damping: float
    course_damping: float


class Method(NamedTuple):
    euler: bool
    time_step: float
    loops: int  # 0 for as many as it takes to settle
    max_loop_time: float


class Setup(NamedTuple):
    """All that the simulator needs, but for the wind speed."""

    kite: Kite
    method: Method
    profile: Array  # wind over the wind at the reference height
    route: Array  # a row to a target point: x, y and z from the anchor, the threshold's type and value, the turn
    start: Array


def airborne_mass(design: Design, settings: Simulation) -> float:
    """Eq. 2.27, a share of the allowed mass, or the design's own."""
    if settings.kite_mass is None and settings.mass_fraction is None:
        return float(design.results["airborne_mass"])
    if settings.kite_mass is None:
        return float(settings.mass_fraction * design.results["max_airborne_mass"])
    return float(settings.kite_mass + carried_tether(design.inputs, design.results["tether_mass"]))


def target_points(design: Design, settings: Simulation) -> tuple[paths.Target, ...]:
    if settings.path == paths.ROUND:
        return Round.of(design, settings).targets()
    return paths.targets(settings, float(design.inputs.flight.elevation))


def _start(design: Design, settings: Simulation) -> tuple[vectors.Vector, vectors.Vector]:
    """The directions of the position and of the velocity (Eqs. C.197 and C.198), or those at the circle's top."""
    given = {key: getattr(settings, key) for key in ("start_azimuth", "start_elevation")}
    if settings.path == paths.ROUND and set(given.values()) == {None}:
        return Round.of(design, settings).pointing(0), (0, -1, 0)
    azimuth, elevation = np.radians(
        [SETTINGS[f"simulation.{key}"].default if angle is None else angle for key, angle in given.items()]
    )
    return vectors.pointing(azimuth, elevation), vectors.pointing(azimuth, elevation + math.pi / 2)


def set_up(design: Design, settings: Simulation) -> Setup:
    kite = _kite(design, settings)
    profile = tabulated(design.inputs.site, 2 * (kite.tower_height + kite.tether_length))
    route = [
        (
            *vectors.times(kite.tether_length, vectors.pointing(*np.radians([point.azimuth, point.elevation]))),
            paths.THRESHOLDS.index(point.until),
            math.radians(point.threshold),
            paths.TURNS[point.turn],
        )
        for point in target_points(design, settings)
    ]
    outward, forward = _start(design, settings)
    position = vectors.times(kite.tether_length, outward)
    velocity = vectors.times(settings.start_speed or design.operation.nominal_airspeed, forward)
    actuators = (design.results["force_limit_rotor_drag"], kite.max_airfoil_lift, 0, 0)
    start = [*vectors.plus(position, (0, 0, kite.tower_height)), *velocity, *actuators, settings.start_temperature]
    euler = settings.integrator == "euler"
    step = settings.time_step or (0.01 if euler else _time_step(kite))
    method = Method(euler, float(step), int(settings.loops or 0), float(settings.max_loop_time))
    return Setup(kite, method, profile, np.array(route, float), np.array(start, float))


def _kite(design: Design, settings: Simulation) -> Kite:
    inputs, operation, results = design.inputs, design.operation, design.results
    mass, drive = max(airborne_mass(design, settings), 1e-6), Drive(*map(float, operation.drive))
    stiffness = results["tether_force"] / (settings.tether_strain * inputs.tether.length)  # Eq. C.193
    generating = results["rated_aerodynamic_power"]
    motoring = inputs.rotors.efficiency_motoring * design.motoring_power  # Eq. C.61
    constants = {
        "mass": mass,
        "gravity": inputs.site.gravity,
        "air_density": operation.air_density,
        "wing_area": operation.wing_area,
        "lift_slope": design.aerodynamics.lift_slope,
        "nominal_lift": operation.lift,
        "nominal_drag": operation.equivalent_drag,
        "tower_height": inputs.flight.tower_height,
        "tether_length": inputs.tether.length,
        "stiffness": stiffness,
        "damping": 2 * settings.tether_damping * math.sqrt(mass * stiffness),  # Eq. C.194
        "rated_generating": generating,
        "rated_motoring": motoring,
        "peak_generating": min(settings.power_overload * generating, drive.transmission_limit / drive.generating),
        "peak_motoring": min(settings.power_overload * motoring, drive.motoring * drive.transmission_limit / 2),
        "max_rotor_drag": rotors.max_drag(drive.area_ratio),
        "min_airfoil_lift": design.least_lift(design.operation.nominal_airspeed),
        "max_airfoil_lift": inputs.wing.lift_coefficient,
        "max_lift_force": settings.force_overload * results["tether_force"],  # Eq. C.74
        "max_brake_drag": settings.max_brake_drag,
        "max_roll": math.radians(settings.max_roll_angle),
        "span_per_radius": inputs.wing.span / (inputs.flight.loop_radius or math.inf),
        "bridle_height": inputs.wing.bridle_height_per_span if inputs.flight.loop_radius else 0,
        "bridle_rest": math.radians(inputs.wing.bridle_roll_angle),
        "roll_moment": inputs.wing.max_roll_moment,
        "min_airspeed": operation.min_airspeed,
        "max_airspeed": settings.speed_overload * operation.nominal_airspeed,  # Eq. C.102
        "ambient_temperature": settings.ambient_temperature,
        **{
            f"{part}_lag": getattr(settings, f"{part}_time_constant")
            for part in ("thermal", "rotor", "lift", "brake", "roll")
        },
        **{f"{part}_damping": getattr(settings, f"{part}_damping") for part in ("temperature", "speed", "course")},
    }
    return Kite(
        drive=drive, drag_terms=_drag_terms(design), **{name: float(value) for name, value in constants.items()}
    )


def _drag_terms(design: Design) -> tuple[float, ...]:
    """The steady model's drag as a polynomial, which compiles. It is exact for a parabola, and at nominal lift."""
    nominal = design.inputs.wing.lift_coefficient
    reach = max(nominal - design.least_lift(design.operation.nominal_airspeed), 0.05 * nominal)
    shares, powers = np.linspace(-1, 0, 41), np.arange(_DEGREE, 0, -1)
    change = design.aerodynamics.drag(nominal + reach * shares) - design.aerodynamics.drag(nominal)
    terms = np.linalg.lstsq(shares[:, None] ** powers, change)[0] / reach**powers
    return (*map(float, terms), float(design.operation.equivalent_drag))


def _time_step(kite: Kite) -> float:
    """A step that resolves the tether's bounce (Eq. C.195), the actuators, the controllers and the tightest turn."""
    bounce = min(math.sqrt(kite.mass / kite.stiffness), 2 * kite.mass / kite.damping)
    lag = min(kite.rotor_lag, kite.lift_lag, kite.brake_lag, kite.roll_lag, kite.thermal_lag)
    damping = min(kite.temperature_damping, kite.speed_damping, kite.course_damping, 1)
    turn = kite.mass * kite.max_airspeed / kite.max_lift_force
    return max(min(0.7 * bounce, 0.35 * lag * damping, 0.15 * turn), 1e-3)
