"""Numbers as people type them, in any unit that fits."""

import itertools
import re
from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from dragkite.core.errors import InputError
from dragkite.text import unit_names
from dragkite.text.encoding import shorten
from dragkite.text.unit_names import Scaled

MAX_LENGTH = 200
_MAX_WORDS = 6  # each may have several meanings, and all their combinations are tried

_Product = list[tuple[Scaled, int]]  # units, each with its power

_SYMBOLS = {
    "%": " percent",
    "°": " deg",
    "€": "EUR",
    "\u03a9": "ohm",
    "\u2126": "ohm",
    "Ohm": "ohm",
    "²": "2",
    "³": "3",
}
_SYMBOLS |= {"**": "", "^": "", "·": " ", "*": " ", " per ": "/", "p.a.": "/yr", "⁻¹": "-1"}
_NUMBER = re.compile(r"([-+–]?) ?([.,]?\d(?:[\d.,'’_]| (?=\d{3}(?!\d)))*)([eE][-+]?\d+)?\s*(.*)", re.DOTALL | re.ASCII)
_FACTOR = re.compile(r"\s*+(/?)\s*+([^\W\d]+|\([^\W\d]+(?: [^\W\d]+)*\))(-?\d)?\s*")


def number(text: str, unit: str) -> float:
    """The value of a text such as `8 kV` or `221,62 m`, in the given unit."""
    match = _NUMBER.fullmatch(text.strip()) if len(text) <= MAX_LENGTH else None
    if not match:
        raise InputError(f"{shorten(text)} is not a number")
    sign, digits, exponent, written = match.groups()
    value = float(sign.replace("–", "-") + _decimal(digits) + (exponent or ""))
    if written in ("", unit):
        return value
    return float(f"{value * factor(written, unit):.15g}")  # so that 0.1 mm is exactly the 0.0001 one would type


def _decimal(digits: str) -> str:
    """Digits with a decimal point and no thousands separators."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        one, other = float(digits.replace(",", ".")), digits.replace(",", "")
        raise InputError(f"'{digits}' could be {one:g} or {other}; write one of those")
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return digits.replace(",", ".")
    grouped = re.fullmatch(r"(\d{1,3}([ ,.'’_])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?", digits)
    if not grouped:
        raise InputError(f"{shorten(digits)} is not a number")
    return f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or ''}"


@lru_cache(maxsize=1024)
def factor(written: str, unit: str) -> float:
    """How many of `unit` make one of the unit as it was written. `/yr` may be left out."""
    needed = f"a unit like {unit}" if unit else "a plain number or a percentage"
    words = _words(written)
    if words is None or not all(unit_names.meanings(word) for word, _ in words):
        hint = "; a formula starts with =" if re.search(r"[-+*/]\s*[\d(]", written) else ""
        if not written.translate(str.maketrans("", "", "".join(_SYMBOLS) + "µμ")).isascii():
            hint = "; if that is not what you typed, save the file as UTF-8"
        raise InputError(f"{shorten(written)} is not a known unit; it takes {needed}{hint}")
    proper = _proper(words)
    if len(proper) == len(words) and (ratio := _ratio(proper, unit)):
        return ratio
    choices = [[(meaning, power) for meaning in unit_names.meanings(word)] for word, power in words]
    ratios = {ratio for product in itertools.product(*choices) if (ratio := _ratio(list(product), unit))}
    if len(ratios) > 1:
        raise InputError(f"{shorten(written)} is ambiguous, as m is milli and M is mega; it takes {needed}")
    if not ratios:
        raise InputError(f"{shorten(written)} is the wrong kind of unit; it takes {needed}")
    return ratios.pop()


def _words(written: str) -> list[tuple[str, int]] | None:
    """The words of a unit, each with its power; None if it is no product of a few words."""
    for symbol, word in _SYMBOLS.items():
        written = written.replace(symbol, word)
    written = written.removeprefix("1") if written.startswith("1/") else written
    words = [
        (word, int(power or 1) * (-1 if over else 1))
        for over, group, power in _FACTOR.findall(written)
        for word in group.strip("()").split()
    ]
    return None if _FACTOR.sub("", written) or len(words) > _MAX_WORDS else words


def _proper(words: Sequence[tuple[str, int]]) -> _Product:
    """Those of the words that are units in just their case."""
    return [(meaning, power) for word, power in words if (meaning := unit_names.exact(word))]


def _ratio(given: _Product, unit: str) -> float | None:
    """How many of `unit` make the product; None if it is of another kind."""
    quotient = given + [(meaning, -power) for meaning, power in _proper(_words(unit) or [])]
    quotients = [quotient, [*quotient, (Scaled(0, "year"), -1)]] if unit.endswith("/yr") else [quotient]
    scale = float(f"1e{sum(meaning.exponent * power for meaning, power in quotient)}")
    left = [_uncancelled(one) for one in quotients]
    if not all(left):  # only the prefixes differ, which is no reason to spend a quarter of a second on importing pint
        return scale
    return next((scale * value for powers in left if (value := _pure_number(powers))), None)


def _uncancelled(product: _Product) -> dict[str, int]:
    powers: Counter[str] = Counter()
    for meaning, power in product:
        powers[meaning.unit] += power
    return {name: power for name, power in powers.items() if name and power}


def _pure_number(powers: dict[str, int]) -> float | None:
    """The value of a product of units whose dimensions cancel. pint sees no text, as it would evaluate arithmetic."""
    product = _registry().Quantity(1.0)
    for name, power in powers.items():
        product = product * _registry().Unit(name) ** power
    return None if product.dimensionality else float(product.to("").magnitude)


@cache
def _registry() -> Any:
    """One of our own, which loads ten times as fast as pint's."""
    import pint

    registry: Any = pint.UnitRegistry(None)
    registry.load_definitions([f"{name} = {unit.definition}" for name, unit in unit_names.UNITS.items()])
    return registry


def unit_of(text: str) -> str:
    """The unit of a text such as `8 kV`, as it is written."""
    match = _NUMBER.fullmatch(text.strip()) if len(text) <= MAX_LENGTH else None
    if not match:
        raise InputError(f"{shorten(text)} is not a number; a formula starts with =")
    return match[4]


def own_unit(written: str) -> str:
    """The unit in which we hold a quantity of this kind: SI, except for degrees, years, kWh and EUR."""
    words = _words(written)
    powers: Counter[str] = Counter()
    for word, power in words or ():
        meanings = {unit_names.exact(word)} - {None} or unit_names.meanings(word)
        kinds = {unit_names.OWN[meaning.unit] for meaning in meanings if meaning}
        if len(kinds) != 1:
            words = None
            break
        for symbol, exponent in kinds.pop():
            powers[symbol] += exponent * power
    if words is None:
        raise InputError(f"{shorten(written)} is not a known unit; a count or a ratio needs none")
    raised = {symbol: symbol + {1: "", 2: "²", 3: "³"}.get(abs(n), str(abs(n))) for symbol, n in powers.items()}
    above = " ".join(raised[symbol] for symbol, power in powers.items() if power > 0)
    below = "".join(f"/{raised[symbol]}" for symbol, power in powers.items() if power < 0)
    return (above or ("1" if below else "")) + below
