"""Numbers as people type them, in any unit that fits."""

import re
from functools import cache
from typing import Any

from dragkite.errors import InputError
from dragkite.text.encoding import shorten

# A registry of our own loads ten times as fast as pint's, and tells angles and money from pure numbers.
_DEFINITIONS = """
micro- = 1e-6 = µ- = μ- = u-
milli- = 1e-3 = m-
centi- = 1e-2 = c-
kilo- = 1e3 = k-
mega- = 1e6 = M-
giga- = 1e9 = G-
meter = [length] = m = metre
second = [time] = s = sec
gram = [mass] = g
ampere = [current] = A
degree = [angle] = deg
euro = [currency] = EUR
percent = 0.01
cent = 0.01 euro = ct
radian = 57.29577951308232 degree = rad
minute = 60 second = min
hour = 60 minute = h = hr
year = 8760 hour = yr = a = y
month = year / 12
foot = 0.3048 meter = ft = feet
inch = 0.0254 meter = _ = inches
knot = 1852 meter / hour = kt = kn = kts
mph = 1609.344 meter / hour
kph = 1000 meter / hour = kmh
tonne = 1e6 gram = t
pound = 453.59237 gram = lb
newton = 1000 gram * meter / second ** 2 = N
pascal = newton / meter ** 2 = Pa
watt = newton * meter / second = W
watt_hour = watt * hour = Wh
volt = watt / ampere = V
ohm = volt / ampere
siemens = 1 / ohm = S
"""
_SPELLINGS = "kV V W kW MW GW Wh kWh MWh GWh N MN Pa kPa MPa GPa EUR kEUR MEUR"
_PROPER_CASE = {word.lower(): word for word in _SPELLINGS.split()}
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
_FACTOR = re.compile(r"\s*(/?)\s*([^\W\d]+|\([^\W\d]+(?: [^\W\d]+)*\))(-?\d)?\s*")


def number(text: str, unit: str) -> float:
    """The value of a text such as `8 kV` or `221,62 m`, in the given unit."""
    match = _NUMBER.fullmatch(text.strip())
    if not match or len(text) > 200:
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


@cache
def factor(written: str, unit: str) -> float:
    """How many of `unit` make one of the unit as it was written. `/yr` may be left out."""
    import pint

    wanted = _product(unit, fold_case=False)
    known = False
    for fold_case in (False, True):
        try:
            given = _product(written, fold_case)
        except (pint.PintError, KeyError):
            continue
        known = True
        for candidate in (given, given / _registry().year) if unit.endswith("/yr") else (given,):
            if candidate.dimensionality == wanted.dimensionality:
                return float(candidate.to(wanted.units).magnitude / wanted.magnitude)
    needed = f"a unit like {unit}" if unit else "a plain number or a percentage"
    if known:
        raise InputError(f"{shorten(written)} is the wrong kind of unit; it takes {needed}")
    formula = "; a formula starts with =" if re.search(r"[-+*/]\s*[\d(]", written) else ""
    raise InputError(f"{shorten(written)} is not a known unit; it takes {needed}{formula}")


def _product(written: str, fold_case: bool) -> Any:
    """One of a unit. pint sees single words only, since it would evaluate any arithmetic."""
    for symbol, word in _SYMBOLS.items():
        written = written.replace(symbol, word)
    written = written.removeprefix("1") if written.startswith("1/") else written
    if _FACTOR.sub("", written):
        raise KeyError(written)
    product = _registry().Quantity(1.0)
    for over, words, power in _FACTOR.findall(written):
        for word in words.strip("()").split():
            name = _registry().get_name(_PROPER_CASE.get(word.lower(), word.lower()) if fold_case else word)
            product = product * _registry().Unit(name) ** (int(power or 1) * (-1 if over else 1))
    return product


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(None)
    registry.load_definitions(_DEFINITIONS.strip().splitlines())
    return registry
