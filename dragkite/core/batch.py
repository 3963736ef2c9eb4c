"""Large batches, solved in blocks that stay in the processor's cache."""

import math
from collections.abc import Mapping
from contextvars import ContextVar
from typing import Any

import numpy as np

from dragkite.core.concept import Concept
from dragkite.core.quantity import Values

CORES: ContextVar[int | None] = ContextVar("cores", default=None)
"""How many threads a simulator may use; None is one to a core."""


def solve_batch(concept: Concept, values: Mapping[str, Any], shape: tuple[int, ...]) -> tuple[Values, Values]:
    """Results and margins for parameters that broadcast to `shape`. One that no array affects stays a number."""
    size = math.prod(shape)
    arrays = {
        key: np.broadcast_to(value, shape).reshape(-1) for key, value in values.items() if type(value) is np.ndarray
    }
    results: Values = {}
    margins: Values = {}
    step = concept.block(values)
    for start in range(0, size, step):
        block = slice(start, start + step)
        design = concept.design({**values, **{key: array[block] for key, array in arrays.items()}})
        for whole, part in ((results, design.results), (margins, design.margins)):
            for name, value in part.items():
                if not start:
                    whole[name] = np.empty(shape) if np.ndim(value) else value
                if isinstance(value, np.ndarray) and value.ndim:
                    whole[name].reshape(-1)[block] = value
    return results, margins
