"""Input that is valid, but may not be what was meant."""

from pathlib import Path

import pytest

import dragkite as dk

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

HEAD = "extends: utility_biplane\n"


@pytest.mark.parametrize(
    "line",
    [
        "tether.length: 1.100 m",
        "tether.voltage: 8.000",
        "powertrain.installed_power: 4.500 kW",
        "simulation.kite_mass: 3.500 kg",
        "sweep.tether.length: [500 m, 1.000 m]",
        "sweep.tether.length: {from: 500, to: 1.500, points: 3}",
        "optimize.variables.tether.voltage: [1.000 V, 9 kV]",
        "optimize.limits.rated_power.min: 2.000 kW",
        "cases.long.tether.length: 1.100 m",
    ],
)
def test_likely_thousands_point_is_warned_of_with_its_place(write, line):
    with pytest.warns(UserWarning, match=r"plant\.yaml:2: .* is read with a decimal point; if you mean '\d{4}\b"):
        dk.load(write(HEAD + line))


@pytest.mark.parametrize(
    "line",
    [
        "site.air_density: 1.255 kg/m³",
        "tether.length: 1.1 m",
        "tether.length: 1.100 km",
        "tether.length: 1.100e3 m",
        "tether.length: 95.125 m",
        "tether.resistance: 1.125 Ω",
        "uncertainty.tether.length: {distribution: normal, std: 1.500 m}",
        "name: 1.100 m",
    ],
)
def test_likely_decimal_point_passes_in_silence(write, line):
    assert not dk.load(write(HEAD + line))._spec.settings.warnings


def test_thousands_point_is_noticed_in_a_file_that_extends_nothing(cli, write):
    cli("new", "whole.yaml", "--set", "tether.length=777")
    with pytest.warns(UserWarning, match="if you mean '1100 m'"):
        dk.load(write(Path("whole.yaml").read_text("utf-8").replace("777 m", "1.100 m")))


def test_replace_warns_once_and_a_new_value_ends_the_warning(utility):
    with pytest.warns(UserWarning, match="tether.length: '1.100 m'") as caught:
        short = utility.replace({"tether.length": "1.100 m"})
    assert (short["tether.length"], caught[0].filename) == (1.1, __file__)
    assert len(dk.run(short.replace({"wing.span": 30})).warnings) == 1
    assert dk.run(short, {"tether.length": "1100 m"}).warnings == []


@pytest.mark.parametrize("more", ["", "sweep.wing.span: [30, 40]", "optimize.variables.wing.span: [30, 40]"])
def test_command_prints_the_warning_once_and_saves_it(cli, write, more):
    finished = cli("run", write(f"{HEAD}tether.voltage: 8.000 V\n{more}"), "--json", "--no-plots", "--jobs", 1)
    assert finished.err.count("8000") == 1
    assert "if you mean '8000 V'" in finished.document["warnings"][0]
