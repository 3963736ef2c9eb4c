"""Scrambled Sobol' points (Sobol' 1967; Matoušek 1998).

SciPy has them too, but importing scipy.stats takes a second, which every command would pay for its band.
"""

from collections.abc import Iterator
from functools import cache, reduce
from pathlib import Path

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import Array

_DIGITS = 32  # binary ones of a coordinate
_MOST_POINTS = 23  # as a power of two


@cache
def _table() -> list[str]:
    lines = Path(__file__).with_name("direction_numbers.txt").read_text("utf-8").splitlines()
    return [line for line in lines if not line.startswith("#")]


@cache
def _directions(dimension: int) -> list[int]:
    numbers = [1] * _MOST_POINTS
    if dimension:
        polynomial, *numbers = map(int, _table()[dimension - 1].split())
        degree = len(numbers)
        while len(numbers) < _MOST_POINTS:
            terms = (numbers[-back] << back for back in range(1, degree + 1) if polynomial >> (degree - back) & 1)
            numbers.append(reduce(int.__xor__, terms, numbers[-degree]))
    return [number << (_DIGITS - 1 - place) for place, number in enumerate(numbers)]


def points(dimensions: int, length: int, random: np.random.Generator | None) -> Iterator[Array]:
    """One sequence, `length` points at a time, which is a power of two. A row is a dimension."""
    if dimensions > len(_table()) + 1:
        raise InputError(f"{dimensions} uncertain inputs are over the limit of {len(_table()) + 1}")
    directions = np.array([_directions(one) for one in range(dimensions)], np.int64).reshape(-1, _MOST_POINTS)
    first = np.zeros((dimensions, 1), np.int64)
    if random:  # each digit takes on a random choice of those before it, and then all points shift
        places = np.arange(_DIGITS - 1, -1, -1)
        mixing = np.triu(random.integers(2, size=(dimensions, _DIGITS, _DIGITS)), 1) + np.eye(_DIGITS, dtype=int)
        directions = ((directions[..., None] >> places & 1) @ mixing % 2 << places).sum(axis=-1)
        first = random.integers(2**_DIGITS, size=(dimensions, 1))
    used = length.bit_length() - 1
    for place in range(used):
        first = np.hstack([first, first ^ directions[:, place, None]])
    for number in range(2 ** (_MOST_POINTS - used)):
        later = directions[:, used:] * (number >> np.arange(_MOST_POINTS - used) & 1)
        yield ((first ^ np.bitwise_xor.reduce(later, axis=1)[:, None]) + 0.5) / 2**_DIGITS
