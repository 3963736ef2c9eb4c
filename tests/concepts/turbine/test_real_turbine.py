"""Losses, tip speed, NREL's cost and scaling model, and a maker's table."""

import numpy as np
import pytest

import dragkite as dk
from tests.bench.problems import WIND_FILE
from tests.concepts.turbine import published

ROWS = "2,-5\n3,-2\n4,90\n7,1500\n10,3300\n25,3300\n"
needs_curves = pytest.mark.skipif(not published.FOLDER.is_dir(), reason="the real curves are not distributed")


@pytest.fixture(scope="module")
def turbine():
    return dk.load("turbine_3mw")


def test_masses_and_costs_are_those_of_wisdem_and_of_a_separate_implementation(turbine):
    found = dk.evaluate(turbine)
    dollars = [found[f"{part}_investment"] / 0.896 for part in ("rotor", "nacelle", "tower")]
    assert dollars == pytest.approx([1_557_859, 1_499_287, 654_752], abs=1)
    totals = [found.turbine_mass, found.investment, found.annual_energy, found.lcoe]
    assert totals == pytest.approx([528_700, 6_157_267, 12_719e3, 0.0675], rel=3e-4)


def test_power_falls_with_the_tip_speed_and_the_no_load_loss(turbine):
    plant = turbine.replace(published.BARE | {"rotor.max_tip_speed": 60})
    wind = np.linspace(3, 25, 200)
    x = np.minimum(60 / (8 * wind), 1)
    power = np.clip(
        0.9149 * 1.225 * np.pi * 148**2 / 8 * 0.5 * x**2 * (3 - 2 * x) * wind**3 - 0.01429 * 3.3e6, 0, 3.3e6
    )
    assert dk.power_curve(plant, wind).power == pytest.approx(power)
    rated = dk.evaluate(plant).rated_wind_speed
    assert dk.power_curve(plant, 0.999 * rated).power < 3.3e6 == pytest.approx(dk.power_curve(plant, rated).power)


@pytest.mark.parametrize("table", [None, ROWS, ROWS + "25,0\n30,0\n", "5,600\n10,3300\n12,3300\n"])
@pytest.mark.parametrize("site", [{}, {"site.wind_data": WIND_FILE}])
def test_energy_is_the_integral_of_the_curve(turbine, write, table, site):
    changes = {"rotor.power_curve": write(f"wind,power\n{table}", "c.csv")} if table else {"rotor.max_tip_speed": 60}
    plant = turbine.replace(changes | site | {"operation": {"cut_in_wind_speed": 3.5, "cut_out_wind_speed": 28}})
    wind = np.linspace(0, 30, 30_001)
    drawn = np.trapezoid(dk.power_curve(plant, wind).energy_distribution, wind)
    assert dk.evaluate(plant).annual_energy == pytest.approx(drawn, rel=5e-3 if site else 2e-4)


@pytest.mark.parametrize(
    "text",
    [
        f"wind,power\n{ROWS}",
        "Wind (km/h);Power (MW)\n7,2;-0,005\n10,8;-0,002\n14,4;0,09\n25,2;1,5\n36;3,3\n90;3,3\n",
        "wind,power\n" + "\n".join(ROWS.split()[::-1]),
    ],
)
def test_table_is_read_in_standard_air_and_has_no_negative_power(turbine, write, text):
    plant = turbine.replace(published.BARE).replace(
        {"rotor.power_curve": write(text, "c.csv"), "site.air_density": 1.225 * 0.9**3}
    )
    assert dk.power_curve(plant, np.array([3.01, 5.5, 10]) / 0.9).power == pytest.approx([0, 795e3, 3300e3], abs=1e-3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("wind,power\n4,90\n10,3300\n7,1500\n25,3300\n", "line 4: 7 m/s follows 10 m/s; sort the rows"),
        ("wind,power\n4,90000\n10,3300000\n", r"peaks at 3.3e\+06 kW.*name its unit"),
        ("wind,power [W]\n4,90\n10,3300\n", "peaks at 3.3 kW.*name its unit"),
        ("wind,power\n4,90\n10,2000\n", "peaks at 2,000 kW, but powertrain.rated_power is 3,300 kW; give the rating"),
        ("wind,power\n14,90\n25,1500\n36,3300\n", "best power coefficient of 0.0091.*the wind's unit"),
    ],
)
def test_table_that_cannot_be_this_turbines_is_refused(turbine, write, text, message):
    with pytest.raises(dk.InputError, match=message):
        turbine.replace({"rotor.power_curve": write(text, "c.csv")})


def test_size_of_a_turbine_with_a_table_cannot_be_optimized(write):
    with pytest.raises(dk.InputError, match="is that of one turbine"):
        dk.run("turbine_project", {"rotor.power_curve": write(f"wind,power\n{ROWS}", "c.csv")})


@needs_curves
@pytest.mark.parametrize("name", published.TURBINES)
def test_energy_is_within_four_percent_of_a_published_curve(name):
    ours, theirs = published.energies(name)
    assert ours == pytest.approx(theirs, rel=0.04)


@needs_curves
@pytest.mark.parametrize(("name", "energy"), [("ge_1500kw_77m", 5550e3), ("nrel_3300kw_148m", 15_541e3)])
def test_published_curve_gives_the_energy_of_a_separate_implementation(name, energy):
    assert published.energies(name, [7.5])[1] == pytest.approx([energy], rel=2e-4)


@pytest.mark.parametrize(("rating", "costs"), [(None, [60, 41, 32]), (100e3, [195, 131, 99])])
def test_cheapest_turbine_costs_what_a_separate_implementation_found(rating, costs):
    study = dk.load("turbine_project").replace({"powertrain.rated_power": rating} if rating else {})
    found = [dk.optimize(study.replace({"site.mean_wind_speed": wind})).objective for wind in (5.5, 7, 9)]
    assert 1000 * np.array(found) == pytest.approx(costs, abs=0.5)


@pytest.mark.parametrize("rating", [50e3, 500e3, 15e6])
def test_turbine_project_takes_any_rating(rating):
    found = dk.run("turbine_project", {"powertrain.rated_power": rating})
    assert (found.feasible, found.warnings) == (True, [])
