"""The units that we know, and what a word may stand for."""

import re
from functools import cache
from typing import NamedTuple


class Unit(NamedTuple):
    definition: str  # in pint's notation
    spellings: str = ""
    prefixes: str = ""  # those that it takes, so that kmph is no thousand miles an hour


class Scaled(NamedTuple):
    """A power of ten times a unit; a pure number has the unit ""."""

    exponent: int
    unit: str


PREFIXES = {
    "u": (-6, "micro µ μ"),
    "m": (-3, "milli"),
    "c": (-2, "centi"),
    "k": (3, "kilo"),
    "M": (6, "mega"),
    "G": (9, "giga"),
}
_ALL = "".join(PREFIXES)

# Unlike pint's own, these tell angles and money from pure numbers.
UNITS = {
    "meter": Unit("[length]", "m metre", _ALL),
    "second": Unit("[time]", "s sec", _ALL),
    "gram": Unit("[mass]", "g", _ALL),
    "ampere": Unit("[current]", "A", _ALL),
    "degree": Unit("[angle]", "deg"),
    "euro": Unit("[currency]", "EUR", "mkMG"),
    "percent": Unit("1e-2"),
    "cent": Unit("1e-2 euro", "ct"),
    "radian": Unit("57.29577951308232 degree", "rad", "um"),
    "minute": Unit("60 second", "min"),
    "hour": Unit("60 minute", "h hr"),
    "year": Unit("8760 hour", "yr a y"),
    "month": Unit("year / 12"),
    "foot": Unit("0.3048 meter", "ft feet", "k"),
    "inch": Unit("0.0254 meter", "inches"),
    "knot": Unit("1852 meter / hour", "kt kn"),
    "mph": Unit("1609.344 meter / hour"),
    "kph": Unit("1000 meter / hour", "kmh kmph"),
    "tonne": Unit("1e6 gram", "t", "mkMG"),
    "pound": Unit("453.59237 gram", "lb"),
    "newton": Unit("1000 gram * meter / second ** 2", "N", _ALL),
    "kilogram_force": Unit("9.80665 newton", "kgf kp"),
    "decanewton": Unit("10 newton", "daN dekanewton"),
    "pound_force": Unit("0.45359237 kilogram_force", "lbf"),
    "pascal": Unit("newton / meter ** 2", "Pa", _ALL),
    "watt": Unit("newton * meter / second", "W", _ALL),
    "watt_hour": Unit("watt * hour", "Wh", _ALL),
    "volt": Unit("watt / ampere", "V", _ALL),
    "ohm": Unit("volt / ampere", "", _ALL),
    "siemens": Unit("1 / ohm", "S", _ALL),
}
_HELD_IN = {
    "m": "meter foot inch",
    "s": "second minute hour",
    "yr": "year month",
    "kg": "gram pound",
    "deg": "degree radian",
}
_HELD_IN |= {
    "A": "ampere",
    "EUR": "euro",
    "N": "newton kilogram_force decanewton pound_force",
    "Pa": "pascal",
    "W": "watt",
    "kWh": "watt_hour",
    "V": "volt",
}
_HELD_IN |= {"Ω": "ohm", "S": "siemens"}
OWN: dict[str, tuple[tuple[str, int], ...]] = {name: ((own, 1),) for own in _HELD_IN for name in _HELD_IN[own].split()}
"""For each unit, the symbols and powers of the one that we hold its kind in."""
OWN |= dict.fromkeys(("knot", "mph", "kph"), (("m", 1), ("s", -1))) | {"": ()}

_MISLEADING = ("mt", "mEUR")  # the m is as often "metric" or "million"
_SURELY_MEGA = {"mwh": "MWh", "mpa": "MPa", "meur": "MEUR"}  # no power plant has a use for their thousandths


def exact(word: str) -> Scaled | None:
    """What a word means in just this case."""
    return None if word in _MISLEADING else _words().get(word)


def meanings(word: str) -> set[Scaled]:
    """What a word may mean if its case is careless. A proper `mW` is never `MW`, but `kn` may be `kN`."""
    if word not in _words() and word.lower() in _SURELY_MEGA:
        word = _SURELY_MEGA[word.lower()]
    found, proper = _by_lower_case().get(word.lower(), set()), exact(word)
    return {other for other in found if proper is None or other == proper or other.unit != proper.unit}


@cache
def _words() -> dict[str, Scaled]:
    return dict(_spellings())


@cache
def _by_lower_case() -> dict[str, set[Scaled]]:
    found: dict[str, set[Scaled]] = {}
    for word, meaning in _spellings():
        found.setdefault(word.lower(), set()).add(meaning)
    return found


def _spellings() -> list[tuple[str, Scaled]]:
    """Every word with its meaning. Those without a prefix come last, so that `kt` is first of all a knot."""
    prefixed, bare = [], []
    for name, unit in UNITS.items():
        decimal = re.fullmatch(r"1e(-?\d+) ?(\w*)", unit.definition)
        one = Scaled(int(decimal[1]), decimal[2]) if decimal else Scaled(0, name)
        words = [name, *unit.spellings.split()]
        words += [f"{word}s" for word in words if len(word) > 1]
        bare += [(word, one) for word in words]
        for symbol in unit.prefixes:
            exponent, others = PREFIXES[symbol]
            scaled = Scaled(one.exponent + exponent, one.unit)
            prefixed += [(prefix + word, scaled) for prefix in (symbol, *others.split()) for word in words]
    return prefixed + bare
