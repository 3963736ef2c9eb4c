"""The shape of a batch, and the blocks in which a large one stays in the processor's cache.

Arrays of inputs broadcast together, and their axes are always the last ones. A model puts its own axes, such as wind
speeds or the stations of a lap, in front of all of them.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np

from dragkite.core.quantity import Array

Shape = tuple[int, ...]

BLOCK = 8192
"""How many designs of a simple model stay in the processor's cache together."""

KEEP_CURVE = ("economics.", "costs.", "farm.", "site.mean_wind_speed", "site.weibull_", "site.wind_scale")
"""How the keys start that leave a plant's power curve as it is."""


def curve_shape(values: Mapping[str, Any]) -> Shape:
    """The shape of the batch, but with a length of 1 along each axis on which the power curve stays the same."""
    shapes = {key: value.shape for key, value in values.items() if type(value) is np.ndarray}
    if not shapes:
        return ()
    if any(callable(value) and key.startswith("override.") for key, value in values.items()):  # it may read any key
        return np.broadcast_shapes(*shapes.values())
    rank = max(map(len, shapes.values()))
    return np.broadcast_shapes((1,) * rank, *{shape for key, shape in shapes.items() if not key.startswith(KEEP_CURVE)})


def blocks(shape: Shape, curves: Shape, most_curves: int) -> Iterator[tuple[slice, ...]]:
    """Parts of a batch whose power curves have the shape `curves`. Designs that share a curve stay together."""
    sizes = list(shape)

    def shrink(axes: Sequence[int], most: int) -> None:
        for at, axis in enumerate(axes):
            sizes[axis] = min(sizes[axis], max(most // math.prod(sizes[later] for later in axes[at + 1 :]), 1))

    varying = [axis for axis, length in enumerate(curves) if length > 1]
    shrink(varying, most_curves)
    shrink([*varying, *(axis for axis in range(len(shape)) if axis not in varying)], BLOCK)
    starts = product(*(range(0, length, size) for length, size in zip(shape, sizes, strict=True)))
    return (tuple(slice(start, start + size) for start, size in zip(corner, sizes, strict=True)) for corner in starts)


def part(array: Array, block: tuple[slice, ...]) -> Array:
    """An input's values in a block. It still broadcasts as it did."""
    own = block[len(block) - array.ndim :]
    return array[tuple(cut if length > 1 else slice(None) for cut, length in zip(own, array.shape, strict=True))]
