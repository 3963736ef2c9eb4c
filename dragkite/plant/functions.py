"""A Python function as an override."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import Array


@dataclass(frozen=True)
class Function:
    """Called like a formula. The function gets the plant and its results so far, as numbers or as arrays."""

    key: str
    function: Callable[[Any, Any], Any]

    def __call__(self, known: Mapping[str, Any]) -> Array:
        try:
            with np.errstate(all="ignore"):
                answer = np.asarray(self.function(_SoFar(known), _SoFar(known)))
        except (TypeError, ValueError) as error:
            error.add_note(f"The function for {self.key} must take (plant, result), and work on arrays.")
            raise
        if answer.dtype.kind not in "iuf":
            raise InputError(f"{self.key}: its function must return a number or an array of numbers")
        return answer.astype(float)[()]

    def __str__(self) -> str:
        return "a Python function"


class _SoFar:
    """Stands in for both the plant and its result, which is not complete yet."""

    def __init__(self, known: Mapping[str, Any]) -> None:
        self._known = known

    @property
    def parameters(self) -> dict[str, Any]:
        return {key: value for key, value in self._known.items() if "." in key}

    def __getitem__(self, name: str) -> Any:
        return self._known[name]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return self._known[name]
