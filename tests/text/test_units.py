"""Units as people spell them."""

import subprocess
import sys

import pint
import pytest

import dragkite as dk
from dragkite.text import unit_names, units


@pytest.mark.parametrize(
    ("typed", "unit"),
    [
        *[(typed, "kg") for typed in ("3 MT", "3 mt", "3 mT", "3 MG")],
        ("3 MM", "m"),
        ("3 mw", "W"),
        ("3 MOHM", "Ω"),
        ("3 mEUR", "EUR"),
        ("3 kv/MM", "V/m"),
    ],
)
def test_unit_that_could_be_milli_or_mega_is_refused(typed, unit):
    with pytest.raises(dk.InputError, match="ambiguous"):
        units.number(typed, unit)


@pytest.mark.parametrize(
    ("typed", "unit", "meant"),
    [
        ("3 mW", "W", 3e-3),
        ("3 MW", "W", 3e6),
        ("3 Mm", "m", 3e6),
        ("3 eur/MW", "EUR/W", 3e-6),
        ("3 KV/mm", "V/m", 3e6),
        ("3 MWH", "kWh/yr", 3e3),
        ("3 mWh", "kWh/yr", 3e-6),
        ("3 T", "kg", 3e3),
        ("3 KG", "kg", 3),
        ("3 M/S", "m/s", 3),
        ("3 kn", "N", 3e3),
        ("36 KN", "m/s", 18.52),
        ("3 Kilowatts", "W", 3e3),
    ],
)
def test_case_is_kept_where_it_matters_and_forgiven_elsewhere(typed, unit, meant):
    assert units.number(typed, unit) == pytest.approx(meant, rel=1e-14)


@pytest.mark.parametrize("spelled", ["kmph", "kph", "km/hr", "kmh", "KMPH", "Km/H", "km per hour"])
def test_kilometres_an_hour_are_read_in_each_spelling(spelled):
    assert units.number(f"250 {spelled}", "m/s") == pytest.approx(250 / 3.6)


@pytest.mark.parametrize(("spelled", "unit"), [("mkph", "m/s"), ("kkt", "m/s"), ("mlb", "kg"), ("ma", "yr")])
def test_unit_that_takes_no_prefix_is_refused_with_one(spelled, unit):
    with pytest.raises(dk.InputError, match="unit"):
        units.factor(spelled, unit)


def test_every_prefix_and_unit_agrees_with_pints_own_registry():
    theirs = pint.UnitRegistry()
    theirs.define("euro = [currency]")
    bases = {"degree": "rad", "tonne": "lb", "percent": "", "mph": "m/s", "kph": "m/s", "knot": "m/s", "hour": "s"}
    bases |= {"foot": "m", "inch": "m", "pascal": "N/mm²", "watt_hour": "W*s", "ohm": "V/A", "siemens": "A/V"}
    for name in unit_names.UNITS.keys() - {"cent"}:
        prefixes = [unit_names.PREFIXES[symbol][1].split()[0] for symbol in unit_names.UNITS[name].prefixes]
        for written in (prefix + name for prefix in ("", *prefixes)):
            for unit in (name, bases.get(name, name)):
                assert units.factor(written, unit) == pytest.approx(theirs.Quantity(1, written).m_as(unit), rel=1e-12)


@pytest.mark.slow
def test_shipped_files_and_the_units_of_summaries_do_not_import_pint():
    script = """
import sys
from dragkite.plant import loading
from dragkite.text import units
for name in loading.shipped().keys() - {"prices_2023"}:
    for quantity in loading.load(name, {}).keys.quantities.values():
        units.factor(quantity.shown or quantity.unit, quantity.unit)
sys.exit("pint" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


@pytest.mark.parametrize("code_page", ["cp1253", "cp949"])
def test_unit_that_a_code_page_garbled_is_refused_with_the_remedy(write, code_page):
    with pytest.raises(dk.InputError, match="save the file as UTF-8"):
        dk.load(write("extends: utility_biplane\ntether.resistance: 0.2 Ω".encode(code_page)))
