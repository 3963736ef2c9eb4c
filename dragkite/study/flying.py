"""Flight as part of an evaluation, and the flights that `fly` reports."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from dragkite.concepts.drag.concept import CONCEPT
from dragkite.concepts.drag.flight.settings import CONDITIONS, RESULTS
from dragkite.concepts.drag.flight.simulator import SIMULATOR as _simulator
from dragkite.errors import InputError
from dragkite.model.concept import Flights
from dragkite.model.quantity import Array, Quantity, Values
from dragkite.plant import keys
from dragkite.plant.plant import Plant
from dragkite.text import values

MAX_WIND_SPEEDS = 10_000
_AT_ONCE = 32  # designs


def flown_batch(given: Mapping[str, Any], shape: tuple[int, ...], wanted: Array = True) -> tuple[Values, Values]:
    """Results and margins of flight for a batch. Designs that are not `wanted` count as failing."""
    results = {name: np.full(shape, np.nan) for name in RESULTS}
    margins = {name: np.full(shape, -1.0) for name in CONDITIONS}
    arrays = {key: np.broadcast_to(value, shape) for key, value in given.items() if type(value) is np.ndarray}
    indices = [tuple(index) for index in np.argwhere(np.broadcast_to(wanted, shape))]
    for start in range(0, len(indices), _AT_ONCE):
        some = indices[start : start + _AT_ONCE]
        singles = [{**given, **{key: array[index] for key, array in arrays.items()}} for index in some]
        found = _simulator.evaluate([(CONCEPT.design(single), single) for single in singles])
        for index, both in zip(some, found, strict=True):
            for whole, part in zip((results, margins), both, strict=True):
                for name, value in part.items():
                    whole[name][index] = value
    return {name: a[()] for name, a in results.items()}, {name: a[()] for name, a in margins.items()}


def starting_values(plant: Plant) -> dict[str, Any]:
    """The plant's values, with those that a flight would use where it gives none."""
    usual = _simulator.usual(plant._values)
    return usual | {key: value for key, value in plant._values.items() if not isinstance(value, str)}


def read_speeds(wind: Any) -> Array:
    """Wind speeds from the command line or from Python; None for a whole curve."""
    try:
        speeds = (
            None
            if wind is None
            else values.several(wind, lambda raw: values.amount(raw, Quantity("", "m/s", "", 0, 100)))
        )
    except InputError as error:
        raise InputError(f"wind: {error}") from None
    if speeds and len(speeds) > MAX_WIND_SPEEDS:
        raise InputError(f"wind: {len(speeds):,} wind speeds are over the limit of {MAX_WIND_SPEEDS:,}")
    return speeds and np.array(speeds)


def flights(plant: Plant, speeds: Array) -> Flights:
    """What `fly` adds to a design's saved results: entries of the document, tables and warnings."""
    found = _simulator.fly(CONCEPT.design(plant._values), plant._values, speeds)
    own = [key for key, place in plant._settings.places.items() if key in plant._values and not place.shipped]
    for key in own:
        choice = keys.PARAMETERS[key].suits if key in keys.PARAMETERS else ""
        if isinstance(plant._values.get(choice), tuple):
            found.warnings.append(f"{key} has no effect on a list of target points")
    return found
