"""The paper's plant, solved at one wind speed. The tests, the benchmark and the validation page share this."""

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.rotary import plant
from dragkite.concepts.rotary.system import distinct
from dragkite.core.overrides import Results

DESIGN_WIND = 10.0


def sized(changes=()):
    """The system of `rotary_kite`, and those of its results that need no cycle."""
    spec = spec_of(dk.load("rotary_kite").replace(dict(changes)))
    results = Results(spec.values, spec.keys.concept.results)
    (system,), _ = distinct(plant.system(plant.size(spec.inputs, results), spec.inputs, results))
    return system, results


def problem(changes=()):
    from dragkite.concepts.rotary.control import CycleProblem

    return CycleProblem(sized(changes)[0])
