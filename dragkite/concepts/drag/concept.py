"""The drag-power kite, as the rest of the program knows it."""

import numpy as np

from dragkite.concepts.drag import tether
from dragkite.concepts.drag.flight.settings import ALTERNATIVES
from dragkite.concepts.drag.flight.simulator import SIMULATOR
from dragkite.concepts.drag.parameters import Inputs
from dragkite.concepts.drag.power_curve import PowerCurve, power_curve
from dragkite.concepts.drag.presentation import PRESENTATION
from dragkite.concepts.drag.results import CONDITIONS, GROUPS, MASS_CASES
from dragkite.concepts.drag.steady import Design, solve
from dragkite.model import atmosphere
from dragkite.model.concept import Concept, Count, Least
from dragkite.model.quantity import Array

_LOWEST = 50.0  # m that another elevation keeps, unless the plant itself flies lower (Bauer 2021, Table 5.3)


def _room_for_cables(design: Design, count: Array) -> Array:
    return tether.margin_with(design.inputs.tether, design.results["tether_core_diameter"], count)


def _elevations(design: Design) -> tuple[str, Array]:
    """The plant's own elevation, and then every half degree that keeps the kite within its altitudes."""
    inputs, trials = design.inputs, np.arange(0, 80, 0.5)
    heights = atmosphere.altitude(inputs.flight.tower_height, inputs.tether.length, trials)
    allowed = (heights >= min(_LOWEST, design.height)) & (heights <= inputs.site.wind_ceiling)
    return "flight.elevation", np.append(inputs.flight.elevation, trials[allowed])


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
        *("flight.nominal_airspeed", "flight.power_ratio"),
    ),
    raising=("tether.length", "flight.elevation"),
    tilts=_elevations,
    simulator=SIMULATOR,
    alternatives=ALTERNATIVES,
)
