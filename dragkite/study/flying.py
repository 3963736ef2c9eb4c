"""Flight as part of an evaluation, and the flights that `fly` reports."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.core.concept import Concept, Flights, Simulator
from dragkite.core.errors import InputError
from dragkite.core.quantity import Array, Quantity, Values
from dragkite.plant.spec import Spec
from dragkite.text import values

MAX_WIND_SPEEDS = 10_000
_AT_ONCE = 32  # designs


def simulator_of(concept: Concept) -> Simulator:
    if concept.simulator is None:
        raise InputError(
            f"a {concept.name} plant has no simulator, so it cannot be flown: its motion in time and its controllers "
            "are not modelled. `dragkite run` gives its steady results"
        )
    return concept.simulator


def flown_batch(
    concept: Concept, given: Mapping[str, Any], shape: tuple[int, ...], wanted: Array = True
) -> tuple[Values, Values]:
    """Results and margins of flight for a batch. Designs that are not `wanted` count as failing."""
    simulator = simulator_of(concept)
    results = {name: np.full(shape, np.nan) for name in simulator.results}
    margins = {name: np.full(shape, -1.0) for name in simulator.conditions}
    arrays = {key: np.broadcast_to(value, shape) for key, value in given.items() if type(value) is np.ndarray}
    indices = [tuple(index) for index in np.argwhere(np.broadcast_to(wanted, shape))]
    for start in range(0, len(indices), _AT_ONCE):
        some = indices[start : start + _AT_ONCE]
        singles = [{**given, **{key: array[index] for key, array in arrays.items()}} for index in some]
        found = simulator.evaluate([(concept.design(single), single) for single in singles])
        for index, both in zip(some, found, strict=True):
            for whole, part in zip((results, margins), both, strict=True):
                for name, value in part.items():
                    whole[name][index] = value
    return {name: a[()] for name, a in results.items()}, {name: a[()] for name, a in margins.items()}


def starting_values(plant: Spec) -> dict[str, Any]:
    """The plant's values, with those that a flight would use where it gives none."""
    usual = simulator_of(plant.keys.concept).usual(plant.values) if plant.flown else {}
    return usual | {key: value for key, value in plant.values.items() if not isinstance(value, str)}


def read_speeds(wind: Any) -> Array:
    """Wind speeds from the command line or from Python; None for a whole curve."""
    if wind is None:
        return None
    try:
        speeds = values.several(wind, lambda raw: values.amount(raw, Quantity("", "m/s", "", 0, 100)))
    except InputError as error:
        raise InputError(f"wind: {error}") from None
    if len(speeds) > MAX_WIND_SPEEDS:
        raise InputError(f"wind: {len(speeds):,} wind speeds are over the limit of {MAX_WIND_SPEEDS:,}")
    return np.array(speeds)


def flights(plant: Spec, speeds: Array) -> Flights:
    """What `fly` adds to a design's saved results: entries of the document, tables and warnings."""
    found = simulator_of(plant.keys.concept).fly(plant.design(), plant.values, speeds)
    for choice, refining in plant.keys.refining.items():
        if isinstance(plant.values.get(choice), tuple):
            own = filter(plant.settings.is_own, refining)
            found.warnings.extend(f"{key} has no effect on a list of target points" for key in own)
    return found
