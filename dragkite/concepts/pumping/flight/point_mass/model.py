"""The model, as the frame knows it."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from dragkite.concepts.pumping.flight.contract import Extras, Flight, Model
from dragkite.concepts.pumping.flight.point_mass import adapting, constants, cycles
from dragkite.concepts.pumping.flight.point_mass.constants import Plan
from dragkite.concepts.pumping.flight.point_mass.settings import COLUMNS, PointMass
from dragkite.concepts.pumping.plant import Design
from dragkite.core.quantity import Array, declared


def _flights(design: Design, settings: PointMass, wind_speeds: Array) -> list[Callable[[], Flight]]:
    pairs = zip(constants.set_up(design, settings, wind_speeds), wind_speeds, strict=True)
    if settings.adapt:
        count, least_force = int(settings.adapt_cycles), float(design.inputs.tether.min_force)
        return [partial(adapting.adapt, setup, wind, count, least_force) for setup, wind in pairs]
    return [partial(cycles.settle, setup, wind, cycles.start(setup)) for setup, wind in pairs]


def _extras(design: Design, settings: PointMass, wind_speed: float, flight: Flight) -> Extras:
    plan, history = flight.kept
    how = f"after {len(history['cycle'])} cycles of online tuning" if history else "as it was flown"
    coefficients = "the wing's own coefficients" if settings.polar == "wing" else "Fechner's generic polar"
    lines = [
        f"It has {coefficients}, and steps of {settings.time_step or constants.TIME_STEP:g} s. "
        "Its steering is that of a 10 m² Hydra kite, unless the simulation section says otherwise.",
        f"At {wind_speed:g} m/s, {how}: {'; '.join(_operation(plan))}.",
    ]
    if history:
        lines.append("Tuning amplifies rounding errors, so another machine may end a few percent from these results.")
    return Extras(lines, {"adaptation": history} if history else {}, list(_idle(settings)))


def _idle(settings: PointMass) -> Iterator[str]:
    """Warnings of settings that were changed, but that others switch off."""
    groups = [
        (settings.polar == "wing", "without simulation.polar", ("powered_angle", "depower_angle", "sag_angle")),
        (settings.figure == "lissajous", "on a prescribed figure", ("side_turn_rate", "turn_lead")),
        (not settings.adapt, "without simulation.adapt", ("adapt_cycles",)),
    ]
    usual = declared(PointMass)
    for off, words, names in groups:
        changed = [name for name in names if off and getattr(settings, name) != usual[name].default]
        yield from (f"simulation.{name} has no effect {words}" for name in changed)


def _operation(plan: Plan) -> Iterator[str]:
    hauls = dict.fromkeys(f"{force:,.0f}" for force in (min(plan.retraction_forces), max(plan.retraction_forces)))
    yield f"{plan.traction_force:,.0f} N out and {' to '.join(hauls)} N in"
    yield f"{plan.min_length:.0f} to {plan.max_length:.0f} m of tether"
    yield f"figure at {_angles(plan.centre_elevation, plan.centre_azimuth)}"
    yield f"retraction towards {_angles(plan.retraction_elevation, plan.retraction_azimuth)}"


def _angles(elevation: float, azimuth: float) -> str:
    return f"elevation {math.degrees(elevation):.1f} and azimuth {math.degrees(azimuth):.1f} deg"


MODEL = Model(
    title="the quasi-steady point mass of Jerez Venegas 2017",
    settings=PointMass,
    prepare=cycles.kernel,
    flights=_flights,
    panels=(
        ("", {"airspeed": ""}),
        ("", {"lift_coefficient": ""}),
        ("Controls", {"depower": "depower", "steering": "steering"}),
    ),
    columns=COLUMNS,
    extras=_extras,
    tables=("adaptation",),
)
