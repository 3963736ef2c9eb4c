"""What stays the same during a cycle, from the design and the `simulation` section."""

import math
from typing import Any, NamedTuple

import numpy as np

from dragkite.concepts.pumping.flight.point_mass.settings import PointMass
from dragkite.concepts.pumping.plant import Design
from dragkite.concepts.pumping.state import Kite
from dragkite.core.errors import InputError
from dragkite.core.quantity import Array
from dragkite.physics import atmosphere
from dragkite.simulation import profile

TIME_STEP = 0.025  # s (Table 5.7)
_NARROWEST = 5  # deg

# Fechner 2016's curves for a soft kite: angles of attack, and coefficients. The thesis shows them only as Fig. 4.3.
LIFT_ANGLES, LIFTS = np.radians([-90, -20, -10, -5, 0, 20, 40, 90]), np.array([0, 0.08, 0.125, 0.15, 0.2, 1, 1, 0])
DRAG_ANGLES, DRAGS = np.radians([-90, -20, 0, 20, 90]), np.array([1, 0.2, 0.1, 0.2, 1])


class Plant(NamedTuple):
    powered: Kite
    depowered: Kite
    has_polar: bool
    has_sag: bool
    unit_drag: float  # the control unit's coefficient, which the polar lacks
    powered_angle: float
    depower_angle: float
    traction_depower: float
    depower_rate: float
    steering_speed: float
    steering_response: float
    gravity_response: float
    depower_coupling: float
    course_gain: float
    max_force: float
    max_speed: float
    max_power: float


class Plan(NamedTuple):
    """How a cycle is flown. The retraction's force goes with some lengths, between which it is interpolated."""

    traction_force: float
    retraction_lengths: Array
    retraction_forces: Array
    min_length: float
    max_length: float
    centre_elevation: float
    centre_azimuth: float
    retraction_elevation: float
    retraction_azimuth: float
    half_width: float
    half_height: float
    side_turn_rate: float
    turn_lead: float
    downward: float  # 1 for down turns, -1 for up turns
    constant_width: bool
    prescribed: bool


class Setup(NamedTuple):
    plant: Plant
    plan: Plan
    shears: Array  # tables over the height
    densities: Array
    time_step: float
    max_cycle_time: float


class _Chosen(NamedTuple):
    force: float
    elevation: float  # deg
    shortest: float
    longest: float
    lengths: Array  # of the retraction
    forces: Array


def plant_of(design: Design, settings: PointMass) -> Plant:
    inputs, system = design.inputs, design.system
    numbers = (
        inputs.wing.control_unit_drag_area / inputs.wing.area,
        *np.radians([settings.powered_angle, settings.depower_angle]),
        *(settings.traction_depower, settings.depower_rate, settings.steering_speed, settings.steering_response),
        *(settings.gravity_response, settings.depower_coupling, settings.course_gain),
        *(inputs.tether.max_force, inputs.winch.max_speed, inputs.winch.max_power),
    )
    kites: Any = (Kite(*map(float, kite)) for kite in (system.powered, system.depowered))
    return Plant._make((*kites, settings.polar != "wing", bool(settings.sag_angle), *map(float, numbers)))


def set_up(design: Design, settings: PointMass, wind_speeds: Array) -> list[Setup]:
    """One for each wind speed."""
    site, plant = design.inputs.site, plant_of(design, settings)
    pairs = zip(wind_speeds, _chosen(design, settings, wind_speeds), strict=True)
    plans = [_plan(design, settings, *pair) for pair in pairs]
    heights = profile.heights(2 * max(plan.max_length for plan in plans))
    air = atmosphere.shear(site, heights), atmosphere.density(site, heights) * np.ones_like(heights)
    times = float(settings.time_step or TIME_STEP), float(settings.max_cycle_time)
    return [Setup(plant, plan, *air, *times) for plan in plans]


def _chosen(design: Design, settings: PointMass, wind_speeds: Array) -> list[Any]:
    """What the quasi-steady cycle chose at each wind speed, unless the settings leave nothing to it."""
    forces, lengths = (settings.traction_force, settings.retraction_force), (settings.min_length, settings.max_length)
    if None not in (*forces, *lengths, settings.centre_elevation):
        return [None] * len(wind_speeds)
    cycle = design.cycle(wind_speeds)
    back = cycle.retraction
    steps = [np.array(np.broadcast_arrays(*values[::-1])).T.copy() for values in (back.lengths, back.forces)]
    columns = (cycle.setting.force, np.degrees(cycle.setting.elevation), cycle.shortest, cycle.setting.longest, *steps)
    return [_Chosen(*row) for row in zip(*columns, strict=True)]


def _plan(design: Design, settings: PointMass, wind_speed: float, chosen: _Chosen) -> Plan:
    shortest, longest = float(settings.min_length or chosen.shortest), float(settings.max_length or chosen.longest)
    if shortest >= longest:
        raise InputError(
            f"at {wind_speed:g} m/s, simulation.min_length of {shortest:.4g} m is not below "
            f"simulation.max_length of {longest:.4g} m; give both, the first the shorter"
        )
    haul = settings.retraction_force
    even_width = max(3**0.5 * design.inputs.operation.azimuth, _NARROWEST)  # an even sweep has that root mean square
    return Plan(
        traction_force=float(settings.traction_force or chosen.force),
        retraction_lengths=np.array([shortest, longest]) if haul else chosen.lengths,
        retraction_forces=np.full(2, float(haul)) if haul else chosen.forces,
        min_length=shortest,
        max_length=longest,
        centre_elevation=math.radians(settings.centre_elevation or chosen.elevation),
        centre_azimuth=math.radians(settings.centre_azimuth),
        retraction_elevation=math.radians(settings.retraction_elevation),
        retraction_azimuth=math.radians(settings.retraction_azimuth),
        half_width=math.radians(settings.half_width or even_width),
        half_height=math.radians(settings.half_height),
        side_turn_rate=math.radians(settings.side_turn_rate),
        turn_lead=float(settings.turn_lead),
        downward=1.0 if settings.turns == "down" else -1.0,
        constant_width=bool(settings.constant_width),
        prescribed=settings.figure == "lissajous",
    )
