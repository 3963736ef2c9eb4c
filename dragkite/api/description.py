"""What a name means, as users ask for it."""

from dataclasses import dataclass

from dragkite import concepts
from dragkite.api.plant import Plant, spec_of
from dragkite.core.errors import InputError, suggestion
from dragkite.core.quantity import Quantity
from dragkite.plant import keys
from dragkite.text import encoding, values


@dataclass(frozen=True)
class Description:
    name: str
    unit: str  # of the numbers that Python gives and takes; empty for a plain number
    symbol: str
    meaning: str
    range: tuple[float, float] | None  # the lowest and highest valid number; None for what is no number
    takes: str  # the valid values in words, also those that are no numbers


def describe(name: str, plant: Plant | None = None) -> Description:
    """A parameter, a result or a table's column, of the first concept that has it.

    With a plant, it is that of the plant's concept, or one of its own definitions.
    """
    if not isinstance(name, str):
        raise InputError(f"describe takes a name such as 'rated_power', not {encoding.shorten(name)}")
    searched = [keys.of(concept) for concept in concepts.NAMES] if plant is None else [spec_of(plant).keys]
    known = {key: quantity for one in reversed(searched) for key, quantity in _quantities(one).items()}
    name = name if name in known else values.normal(name)
    if name not in known:
        whose = "" if plant is None else f" of this {searched[0].concept.name} plant"
        hint = suggestion(name, known, "docs/reference.md lists the names")
        raise InputError(f"{encoding.shorten(name)} is no parameter or result{whose}{hint}")
    found = known[name]
    ends = (found.low, found.high) if found.numeric else None
    return Description(name, found.unit, found.symbol, found.meaning, ends, found.valid_range)


def _quantities(known: keys.Keys) -> dict[str, Quantity]:
    return known.concept.columns | known.parameters | known.results
