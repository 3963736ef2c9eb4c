"""The drag-power kite, as the rest of the program knows it."""

import numpy as np

from dragkite.concepts.drag import tether
from dragkite.concepts.drag.costs import price
from dragkite.concepts.drag.flight import settings
from dragkite.concepts.drag.flight.simulator import SIMULATOR
from dragkite.concepts.drag.hardware import size
from dragkite.concepts.drag.loop import closure
from dragkite.concepts.drag.loop.curve import power_curve
from dragkite.concepts.drag.parameters import ALTERNATIVES, LOOP, Inputs
from dragkite.concepts.drag.performance import Design, perform
from dragkite.concepts.drag.power_curve import PowerCurve
from dragkite.concepts.drag.presentation import PRESENTATION
from dragkite.concepts.drag.results import CONDITIONS, GROUPS, MASS_CASES
from dragkite.core.batch import BLOCK
from dragkite.core.concept import Concept, Count, Hints, Least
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


_HINTS = Hints(
    count=Count("tether.cable_count", "cable_count", _room_for_cables),
    least=Least(
        "max_airborne_mass",
        cases=tuple(f"max_airborne_mass_{case}" for case in MASS_CASES),
        followers=(
            *("max_kite_mass", "max_kite_mass_per_area", "max_airframe_mass", "max_airframe_mass_per_area"),
            "specific_power",
        ),
    ),
    hardware_keys=(
        *("wing.", "rotors.", "tether.", "powertrain.", "built_for."),
        *("override.", "flight.nominal_airspeed", "flight.power_ratio"),
    ),
    altitude_keys=("tether.length", "flight.elevation"),
    profile_setting=_elevations,
    block=lambda values: closure.BLOCK if LOOP in values else BLOCK,
    noise=lambda values: closure.NOISE if LOOP in values else 0.0,
    single_peaked=("lcoe",),
)

CONCEPT = Concept(
    name="drag",
    inputs=Inputs,
    groups=GROUPS,
    conditions=CONDITIONS,
    size=size,
    perform=perform,
    price=price,
    curve=PowerCurve,
    power_curve=power_curve,
    objective="budget_per_area",
    presentation=PRESENTATION,
    hints=_HINTS,
    simulator=SIMULATOR,
    alternatives=(*ALTERNATIVES, *settings.ALTERNATIVES),
)
