"""Where a user's own numbers enter the model: overrides of its results, and results of their own."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np

from dragkite.core import batch
from dragkite.core.errors import InputError
from dragkite.core.quantity import Array, Quantity, Values

OVERRIDE, DEFINE = "override.", "define."


class Results(dict[str, Array]):
    """A design's results, in the order in which they are worked out, and its margins."""

    _carried: batch.Shape = ()

    def __init__(self, given: Mapping[str, Any], quantities: Mapping[str, Quantity]) -> None:
        self.given, self.quantities = given, quantities
        self.margins: Values = {}  # dimensionless, and negative where a condition is violated

    @cached_property
    def curve_shape(self) -> batch.Shape:
        """That of the batch's power curves. A model that adds axes of its own puts them in front of this."""
        return np.broadcast_shapes(batch.curve_shape(self.given), self._carried)

    @cached_property
    def has_formulas(self) -> bool:
        """Whether any override is a formula or a function."""
        return any(key.startswith(OVERRIDE) for key in compress(self.given, map(callable, self.given.values())))

    def carry(self, results: Values, margins: Values) -> None:
        """Take over what a sizing has entered elsewhere."""
        self.update(results)
        self.margins.update(margins)
        self._carried = np.broadcast_shapes(*{np.shape(value) for value in results.values()})

    def is_overridden(self, name: str) -> bool:
        return OVERRIDE + name in self.given

    def override(self, name: str, value: Array) -> Array:
        """Enter a result that may be overridden, and return the value that all that follows must use.

        To a formula or a function, the result's own name gives the model's value.
        """
        self[name] = value
        own = self.given.get(OVERRIDE + name, value)
        if callable(own):
            own = own(_Known({**self.given, **self}, name))
            if self.quantities[name].overridable:
                own, self.margins[f"range.{OVERRIDE}{name}"] = self.quantities[name].confined(own)
        self[name] = own
        return own


class TooEarly(InputError):
    """An override asks for what the model does not know yet."""

    def __init__(self, overridden: str, name: str) -> None:
        super().__init__(f"{OVERRIDE}{overridden}: {name} is no parameter, and no result that comes before it")
        self.args = overridden, name


class _Known(dict[str, Any]):
    """Parameters and results. One of the user's own is worked out when it is first asked for."""

    def __init__(self, values: Mapping[str, Any], overridden: str | None) -> None:
        super().__init__(values)
        self.overridden = overridden
        for key in [key for key, value in values.items() if callable(value) and key.startswith(DEFINE)]:
            self.pop(key.removeprefix(DEFINE), None)  # a result of the model whose name the user has taken

    def __missing__(self, name: str) -> Array:
        if callable(formula := self.get(f"{DEFINE}{name}")):
            self[name] = formula(self)
            return self[name]
        if self.overridden:
            raise TooEarly(self.overridden, name)
        return np.float64(np.nan)  # a result of flight, where nothing is flown


def with_own(names: Iterable[str], values: Mapping[str, Any], results: Values) -> Values:
    """The results, and those that the user has defined."""
    if names := [name for name in names if DEFINE + name in values]:
        known = _Known({**values, **results}, None)
        return results | {name: known[name] for name in names}
    return results
