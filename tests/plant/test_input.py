"""What people type, and the right answer to each."""

import codecs
import math
from pathlib import Path

import pytest

import dragkite as dk

HEAD = "extends: optimize_utility_biplane\n"


@pytest.mark.parametrize(
    ("key", "typed", "meant"),
    [
        *[
            ("tether.voltage", typed, 8000)
            for typed in (
                "8e3",
                "8kV",
                "8 kv",
                "8 KV",
                "8 000 V",
                "8'000",
                "8_000",
                "8,000.0",
                "8.000,0 V",
                "“8 kV”",
                "'8000'",
                "+8E+03 volts",
            )
        ],
        ("tether.voltage", "010", 10),
        ("tether.core_material.strength", "3.09e9", 3.09e9),
        ("tether.core_material.strength", "3090 N/mm²", 3.09e9),
        *[
            ("tether.resistance", typed, 0.2)
            for typed in ("0.2 Ω", "0.2 \u2126", "0.2 Ohm", "0.2 ohms", "200 mΩ", "0,2", ".2")
        ],
        ("flight.elevation", "20°", 20),
        ("flight.elevation", "0.35 rad", math.degrees(0.35)),
        *[("site.air_density", typed, 1.2) for typed in ("1.2 kg/m³", "1.2 kg/m^3", "1.2 kg/m3", "1.2 kg m-3")],
        *[("economics.energy_price", typed, 0.05) for typed in ("5 ct/kWh", "50 EUR/MWh", "0.05 €/kWh", "50 eur/mwh")],
        *[
            ("economics.interest_rate", typed, 0.1)
            for typed in ("10 %/yr", "10%", "10 % p.a.", "0.1 1/yr", "10 percent per year")
        ],
        ("economics.lifetime", "20 years", 20),
        ("tether.length", "221,62 m", 221.62),
        ("tether.length", "1000 ft", 304.8),
        ("tether.shield_width", "0,05 mm", 5e-5),
        ("powertrain.machine_specific_mass", "0.333 kg/kW", 0.000333),
        ("flight.min_airspeed", "144 km/h", 40),
        ("site.shear_exponent", "−0.1", -0.1),
        ("site.shear_exponent", "= 1 / 8", 0.125),
        ("rotors.count", "8.0", 8),
        ("rotors.fault_tolerant", "No", False),
        ("tether.cable_count", "Auto", "auto"),
        ("tether.core_material", "Kevlar", "kevlar"),
        ("tether.core_material", "aluminium", "aluminum"),
        ("tether.core_material", "Carbon Fibre", "carbon_fiber"),
        ("optimize.limits.annual_energy.min", "9 GWh", 9e6),
    ],
)
def test_value_is_read_as_meant(write, key, typed, meant):
    assert dk.load(write(f"{HEAD}{key}: {typed}\n"))[key] == (
        meant if isinstance(meant, str | bool) else pytest.approx(meant, rel=1e-14)
    )


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("tether.voltage: 1,100 V", "could be 1.1 or 1100"),
        ("tether.length: 220 kg", "wrong kind of unit"),
        ("flight.elevation: 20 %", "wrong kind of unit"),
        ("wing.aspect_ratio: 20 deg", "wrong kind of unit"),
        ("optimize.limits.angular_speed: {max: 20 deg}", "wrong kind of unit"),
        ("economics.energy_price: 0.05 USD/kWh", "not a known unit"),
        ("wing.span: 2 m**9**9**9", "not a known unit"),
        ("economics.interest_rate: 10", "did you mean 10 %"),
        ("economics.availability: 98", "did you mean 98 %"),
        ("economics.powertrain_cost: 150", "did you mean 150 EUR/kW"),
        ("powertrain.machine_specific_mass: 0.333", "did you mean 0.333 kg/kW"),
        *[(f"wing.span: {typed}", "not a number") for typed in (".nan", ".inf", "yes", "1.2.3")],
        ("wing.span: 1e999", "out of range"),
        ("wing.span: -40", "out of range"),
        ("wing.span:", "is empty"),
        ("wing.span: null", "is missing"),
        ("wing.span: [30, 40]", "a sweep section"),
        ("tether.cable_count: 7", "an even number"),
        ("rotors.count: 7.5", "a whole number"),
        ("tether: {lenght: 500}", "did you mean length"),
        ("span: 30", "did you mean wing.span"),
        ("wing: {span:30}", "a colon needs a space"),
        ("optimize.maximize: anual_energy", "did you mean annual_energy"),
        ("tether.core_material: kevler", "did you mean kevlar"),
        ("tether.wire_material: kevlar", "has no conductivity"),
        ("site: {roughness_length: 0.1, shear_exponent: 0.2}", "is an alternative"),
        ('wing.span: = __import__("os")', "not allowed"),
        ("wing.span: = 9 ** 9 ** 9", "no finite value"),
        ("wing.span: = 1,5 * wing.count", "decimal comma"),
        ("wing.span: = rated_power", "not a name to use here"),
        ("wing.span: = -wing.count", "its formula gives -2"),
        ("wing.span: = site.weibull_scale", "has no number"),
        ("wing.span: !!python/object/apply:os.getcwd []", "is refused"),
        ("optimize.variables.wing.aspect_ratio: {min: 40, max: 10}", "min 40 is above max 10"),
        ("optimize.limits.altitude: {min: 400, max: 100}", "min 400 is above max 100"),
        ("optimize.variables.wing.span: {min: 10}", "needs both"),
        ("optimize.variables.tether.core_material: {min: 4, max: 10}", "not a number"),
        ("optimize.variables.simulation.time_step: {min: 0.01, max: 0.1}", "artefact"),
        ("optimize.variables.wing.span: {min: 1, max: = tether.length}", "cannot follow tether.length"),
        ("sweep.wing.other_drag: [0,5, 1,5]", "decimal commas"),
        ("sweep.wing.span: 30,40", "[30, 40]"),
        ("optimize.limits.capacity_factor.min: 40", "did you mean 40 %"),
        ("optimize.limits.tether.length.max: 100", "optimize.variables.tether.length"),
        ("cases: {fuor: null}", "no such case"),
        ("wing.span: = 3 * wing.count\noptimize.variables.wing.span: [1, 9]", "line 3 makes it a variable"),
        ("cases.a.tether.core_material.density: 900\nsweep.tether.core_material: [steel]", "is swept"),
        ("sweep.wing.span: {from: 1, to: 9}", "needs from, to and points"),
        ("sweep.flight.tower_height: {from: 0, to: 9, points: 3, spacing: log}", "above zero"),
        ("sweep: {wing.span: [1], wing.count: [1], rotors.count: [8]}", "the limit is two"),
        (
            "sweep: {wing.span: {from: 1, to: 9, points: 1001}, tether.length: {from: 1, to: 9, points: 1000}}",
            "1,000,000",
        ),
        ("cases: {a: {sweep.wing.span: [1]}}", "cannot differ between cases"),
        ("wing: " + "[" * 60 + "]" * 60, "limit of 50"),
        ("wing: {span: 30", "not valid YAML"),
        ("uncertainty.wing.span: {distribution: normal}", "takes mean, std"),
        ("uncertainty.wing.span: {distribution: triangular, min: 1, mode: 5, max: 3}", "mode between"),
        ("simulation.path: [{azimuth: 1}, {elevation: 2}]", "point 1: takes azimuth, elevation"),
    ],
)
def test_mistake_is_refused_with_its_place_and_its_cause(write, cli, line, words):
    finished = cli("run", write(HEAD + line))
    assert finished.status == 2
    assert "plant.yaml:2" in finished.err or "valid YAML" in finished.err
    assert words in finished.err
    assert not Path("results").exists()


def test_every_mistake_in_a_file_is_listed(write):
    text = "wing:\n  spam: 3\n  count: many\ntether:\n  voltage: 3 kg\noptimize.variables.flight.azimuth: [9, 1]\n"
    with pytest.raises(dk.InputError) as refusal:
        dk.load(write(HEAD + text))
    assert [line.split(": ")[0] for line in str(refusal.value).splitlines()] == [
        f"plant.yaml:{n}" for n in (3, 4, 6, 7)
    ]


@pytest.mark.parametrize("second", ["tether:\n  voltage: 5 kV", "Tether:\n  voltage: 5 kV", "tether.length: 300"])
def test_key_given_twice_names_both_lines(write, second):
    with pytest.raises(dk.InputError, match=r"plant.yaml:4: .* line [23]"):
        dk.load(write(f"{HEAD}tether:\n  length: 200\n{second}\n"))


CLEAN = HEAD + "tether:\n  length: 250 m  # longer\nsite:\n  air_density: 1.2 kg/m³\nflight:\n  elevation: 20°\n"


@pytest.mark.parametrize(
    "saved",
    [
        codecs.BOM_UTF8 + CLEAN.encode(),
        CLEAN.encode() + b"# K\xfcste",
        *[CLEAN.encode(encoding) for encoding in ("utf-16", "utf-16-be", "utf-16-le", "utf-32", "cp1252")],
        *[
            CLEAN.replace(*pair)
            for pair in (
                ("\n", "\r\n"),
                ("\n", "\r"),
                (" ", "\u00a0"),
                ("\n  ", "\n\t"),
                ("tether", "Tether"),
                ("air_density", "Air Density"),
            )
        ],
        f"---\n{CLEAN}...\n",
        CLEAN + "wing:\n  # span: 30\n",
    ],
)
def test_file_saved_in_another_way_reads_as_the_clean_one(write, saved):
    assert dk.load(write(saved)) == dk.load(write(CLEAN, "clean/plant.yaml"))


def test_decimal_comma_inside_braces_is_a_decimal_comma(write):
    plant = dk.load(write(HEAD + "optimize.variables.tether.resistance: {min: 0,05 Ω, max: 1,5}"))
    assert [plant[f"optimize.variables.tether.resistance.{end}"] for end in ("min", "max")] == [0.05, 1.5]


def test_alias_bomb_is_refused(write):
    levels = "".join(f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(12))
    with pytest.raises(dk.InputError, match="aliases expand past the limit"):
        dk.load(write("a0: &a0 [1]\n" + levels))


def test_file_over_ten_megabytes_is_refused(write):
    with pytest.raises(dk.InputError, match="limit of 10 MB"):
        dk.load(write(HEAD + "#" * 10**7))


@pytest.mark.parametrize("content", [b"", b"# nothing\n", b"- a list\n", bytes(range(256)), b"a: 1\n---\nb: 2\n"])
def test_file_that_is_no_plant_is_refused(write, content):
    with pytest.raises(dk.InputError, match=r"plant\.yaml"):
        dk.load(write(content))


def test_unknown_name_suggests_the_near_one():
    with pytest.raises(dk.InputError, match="did you mean utility_biplane"):
        dk.load("utilty_biplane")


@pytest.mark.parametrize("value", [True, None, [1, [2]], "abc", {"a": 1}, [30, float("nan")], 1j, object()])
def test_bad_value_from_python_raises_input_error(utility, value):
    with pytest.raises(dk.InputError, match=r"wing\.span"):
        utility.replace({"wing.span": value})
