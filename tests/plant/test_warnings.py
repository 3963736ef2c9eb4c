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
@pytest.mark.slow
def test_command_prints_the_warning_once_and_saves_it(cli, write, more):
    finished = cli("run", write(f"{HEAD}tether.voltage: 8.000 V\n{more}"), "--json", "--no-plots", "--jobs", 1)
    assert finished.err.count("8000") == 1
    assert "if you mean '8000 V'" in finished.document["warnings"][0]


def wind_file(write, density):
    rows = "".join(f"2021-01-01 {hour:02}:00,8,9,{density}\n" for hour in range(24))
    return write("time,wind speed at 40m (m/s),wind speed at 200m (m/s),air density (kg/m3)\n" + rows, "mast.csv")


def test_design_that_is_moved_to_other_air_names_both_densities(write):
    dk.run("utility_biplane", out="out", plots=False)
    moved = {"site.wind_data": wind_file(write, 1.06)}
    both = "1.255 kg/m³ is used, but mast.csv gives 1.06 kg/m³"
    assert sum(both in note for note in dk.run("out/design.yaml", moved).warnings) == 1
    with pytest.warns(UserWarning, match=rf"design\.yaml:\d+: site\.air_density: {both}"):
        dk.load("out/design.yaml").replace(moved)


@pytest.mark.parametrize(
    ("line", "overrides"), [("", {}), ("site.air_density: 1.065", {}), ("", {"site.air_density": 1.255})]
)
def test_density_that_agrees_or_is_set_for_this_run_is_not_warned_of(write, line, overrides):
    outcome = dk.run(write(f"{HEAD}site.wind_data: {wind_file(write, 1.06)}\n{line}"), overrides)
    assert not any("air_density" in note for note in outcome.warnings)
