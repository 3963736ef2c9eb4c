"""The drag-power kite, as the rest of the program knows it."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.concepts.drag import closure, tether
from dragkite.concepts.drag.flight import settings
from dragkite.concepts.drag.flight.simulator import SIMULATOR
from dragkite.concepts.drag.loop_curve import DETAILS, power_curve
from dragkite.concepts.drag.parameters import ALTERNATIVES, LOOP, Inputs
from dragkite.concepts.drag.power_curve import PowerCurve
from dragkite.concepts.drag.presentation import PRESENTATION
from dragkite.concepts.drag.results import CONDITIONS, GROUPS, MASS_CASES
from dragkite.concepts.drag.steady import Design, solve
from dragkite.core.concept import BLOCK, Concept, Count, Least
from dragkite.core.quantity import Array
from dragkite.physics import atmosphere

_LOWEST = 50.0  # m that another elevation keeps, unless the plant itself flies lower (Bauer 2021, Table 5.3)


def _room_for_cables(design: Design, count: Array) -> Array:
    return tether.margin_with(design.inputs.tether, design.results["tether_core_diameter"], count)


def _elevations(design: Design) -> tuple[str, Array]:
    """The plant's own elevation, and then every half degree that keeps the kite within its altitudes."""
    inputs, trials = design.inputs, np.arange(0, 80, 0.5)
    heights = atmosphere.altitude(inputs.flight.tower_height, inputs.tether.length, trials)
    allowed = (heights >= min(_LOWEST, design.height)) & (heights <= inputs.site.wind_ceiling)
    return "flight.elevation", np.append(inputs.flight.elevation, trials[allowed])


def _overweight(design: Design, values: Mapping[str, Any]) -> list[str]:
    """The steady model gives only the allowed mass, so a kite that is given a greater one still counts as feasible."""
    allowed = max(design.results["max_kite_mass"], 0)
    mass, fraction = values.get("simulation.kite_mass", 0), values.get("simulation.mass_fraction", 0)
    known, given = settings.known_mass(values), []
    if known and design.results["kite_mass"] > allowed and not settings.has_loop(values):  # a loop has margins for it
        given.append(f"the kite's mass of {design.results['kite_mass']:.6g} kg, from {known},")
    if mass > allowed:
        given.append(f"simulation.kite_mass of {mass:.6g} kg")
    elif fraction > 1 and not known:
        given.append(f"simulation.mass_fraction of {fraction:.6g}")
    return [f"{one} is too high: the steady results hold only for a kite of at most {allowed:.6g} kg" for one in given]


CONCEPT = Concept(
    name="drag",
    inputs=Inputs,
    groups=GROUPS,
    conditions=CONDITIONS,
    curve=PowerCurve,
    solve=solve,
    power_curve=power_curve,
    objective="budget_per_area",
    presentation=PRESENTATION,
    count=Count("tether.cable_count", "cable_count", _room_for_cables),
    least=Least(
        "max_airborne_mass",
        cases=tuple(f"max_airborne_mass_{case}" for case in MASS_CASES),
        followers=(
            *("max_kite_mass", "max_kite_mass_per_area", "max_airframe_mass", "max_airframe_mass_per_area"),
            "specific_power",
        ),
    ),
    hardware=(
        *("wing.", "rotors.", "tether.", "powertrain.", "built_for."),
        *("override.", "flight.nominal_airspeed", "flight.power_ratio"),
    ),
    altitude_keys=("tether.length", "flight.elevation"),
    profile_setting=_elevations,
    details=DETAILS,
    block=lambda values: closure.BLOCK if LOOP in values else BLOCK,
    noise=lambda values: closure.NOISE if LOOP in values else 0.0,
    single_peaked=("lcoe",),
    simulator=SIMULATOR,
    alternatives=(*ALTERNATIVES, *settings.ALTERNATIVES),
    warnings=_overweight,
)
