"""The reference values are those of a separate implementation of the same equations."""

import numpy as np
import pytest

import dragkite as dk
from dragkite.costs import farm
from tests.closed import PROJECT_REFERENCE

LINES = {  # EUR, and EUR/MWh
    "airframe": (500_282, 25.52), "avionics": (150_000, 7.65), "machine": (93_600, 4.78), "converter": (156_000, 7.96),
    "tether": (70_858, 3.62), "drum": (30_412, 1.55), "tower": (12_512, 0.64), "launch_gear": (257_460, 13.14),
    "foundation": (42_900, 2.19), "installation": (31_200, 1.59), "transport": (38_220, 1.95),
    "site_preparation": (33_540, 1.71), "grid_connection": (28_080, 1.43), "array_cable": (59_808, 3.05),
    "overhead": (320_538, 16.35), "removal": (15_600, 0.80),
}  # fmt: skip
PLANTS = ["drag_project", "turbine_3mw", "kitepower_v3", pytest.param("rotary_kite", marks=pytest.mark.slow)]


@pytest.fixture(scope="module")
def reference():
    return dk.load("drag_project").replace(PROJECT_REFERENCE)


def shares(result):
    return {name: value for name, value in result.items() if name.startswith("lcoe_of_")}


def test_reference_plant_line_by_line(reference):
    found = dk.evaluate(reference)
    for line, (cost, share) in LINES.items():
        assert found[f"{line}_investment"] == pytest.approx(cost, rel=1e-4)
        assert 1000 * found[f"lcoe_of_{line}"] == pytest.approx(share, abs=0.005)
    yearly = [found.lcoe_of_upkeep, found.lcoe_of_tether_replacement, found.lcoe_of_kite_loss]
    assert 1000 * np.array(yearly) == pytest.approx([17.59, 2.40, 19.39], abs=0.005)
    totals = [found.kite_mass, found.annual_energy, found.spacing, found.tether_wear, found.investment, found.lcoe]
    assert totals == pytest.approx([2480.4, 2302.2e3, 351.8, 0.1279, 1_841_010, 0.13331], rel=1e-3)
    assert found.feasible


@pytest.mark.slow
def test_steps_from_the_bare_plant_to_the_project():
    steps = dk.run("sweep_project_costs", jobs=1)
    costs = [1000 * point["objective"] for point in steps.points]
    assert costs == pytest.approx([70.3, 100.2, 116.9, 118.2, 138.9, 129.9], rel=0.005)
    studies = [
        dk.load(name).replace({"optimize.confidence": None}) for name in ("cheapest_utility_plant", "drag_project")
    ]
    ends = [1000 * dk.optimize(study).objective for study in studies]
    assert [costs[0], costs[-1]] == pytest.approx(ends, rel=1e-3)
    assert next(iter(steps.figures)) == "waterfall"


@pytest.mark.parametrize("name", PLANTS)
@pytest.mark.parametrize(
    "overrides",
    [{}, {"foundation_investment": "= 2 * foundation_investment + 7"}, {"investment": 3e6}, {"operating_cost": 1e4}],
    ids=["plain", "a line", "the investment", "the operating cost"],
)
def test_lines_sum_to_the_cost_of_energy(name, overrides, write):
    book = write("fragment: true\nextends: prices_2023\ncosts.kite_loss_rate: 0.1\n", "book.yaml")
    result = dk.evaluate(dk.load({"extends": [name, book], "override": overrides or None}))
    assert sum(shares(result).values()) == pytest.approx(result.lcoe, rel=1e-12)
    assert (result.lcoe_of_other != 0) == bool({"investment", "operating_cost"} & overrides.keys())
    assert min(result.lcoe_of_overhead, result.lcoe_of_array_cable, result.lcoe_of_removal) > 0


def test_overhead_and_removal_follow_an_overridden_line(reference):
    before, after = (dk.evaluate(reference.replace({"override.installation_investment": cost})) for cost in (0, 1000))
    assert after.investment - before.investment == pytest.approx(1000 * (1 + 0.213 + 0.5))


def test_plant_that_sells_at_its_cost_may_cost_what_it_does(reference):
    found = dk.evaluate(reference.replace({"economics.energy_price": dk.evaluate(reference).lcoe}))
    assert (found.max_investment, found.net_present_value) == pytest.approx((found.investment, 0), abs=1e-3)


def test_farm_losses_take_energy_but_leave_the_curve(reference):
    waked = reference.replace({"farm.wake_loss": "10 %"})
    assert dk.evaluate(waked).annual_energy == pytest.approx(0.9 * dk.evaluate(reference).annual_energy)
    assert dk.power_curve(waked, 8).power == dk.power_curve(reference, 8).power


def test_spacing_is_that_of_equal_cones_unless_it_is_given(reference):
    assert farm.kite_spacing(1500, 40, 50) == pytest.approx(149.6, abs=0.05)
    given = dk.evaluate(reference.replace({"farm": {"spacing": 500, "row_spacing": "1 km"}}))
    assert (given.array_cable_investment, given.land_area) == (170 * 500, 5e5)
    assert given.overflown_area == pytest.approx(np.pi * (390 * np.cos(np.radians(22.5))) ** 2)


def test_pumping_tether_wears_by_the_worse_of_fatigue_and_its_flight_life():
    plant = dk.load("kitepower_v3")
    fatigue, life = dk.evaluate(plant), dk.evaluate(plant.replace({"costs.tether_flight_life": [0.1, 500]}))
    scale = plant["site.mean_wind_speed"] * 2 / np.sqrt(np.pi)
    flying = np.exp(-((fatigue.cut_in_wind_speed / scale) ** 2)) - np.exp(-((24.5 / scale) ** 2))
    assert life.tether_wear == pytest.approx([flying / 0.1, fatigue.tether_wear])


def test_summary_gives_the_lines_and_what_is_unpriced_or_assumed(reference, cli):
    text = " ".join(cli("run", reference.save("plant.yaml"), "--no-plots").out.split())
    assert "lost kites 44.6 kEUR/yr 19.4 EUR/MWh 15 %" in text
    assert "Not priced: rotor area, development, wakes, land, storage, crew." in text
    assert "costs.kite_loss_rate 0.05 1/yr" in text


def test_lump_sum_beside_its_lines_is_warned_of():
    assert "stands for foundation too" in dk.run("utility_biplane", {"costs.foundation": "55 EUR/kW"}).warnings[0]


def test_comparison_warns_of_different_books_alone(reference):
    same, other = (dk.compare([reference, name]) for name in ("turbine_3mw", "turbine_5mw"))
    assert same.warnings == []
    assert any("different books" in warning and "costs.overhead_share" in warning for warning in other.warnings)
