"""Overrides, the alternatives that data sheets give, and polars. Each must equal the parameters that mean the same."""

from dataclasses import asdict
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dragkite as dk
from dragkite.plant import keys

UTILITY = dk.load("utility_biplane")
WIND = np.linspace(0, 26, 53) + 0.013
OVERRIDABLE = [name for name, quantity in keys.of("drag").results.items() if quantity.overridable]
BOUNDS = {
    "wing.span": (20, 60),
    "wing.aspect_ratio": (15, 40),
    "wing.lift_coefficient": (2.6, 4.5),
    "tether.length": (150, 600),
    "flight.nominal_airspeed": (50, 80),
    "flight.power_ratio": (1.05, 3),
}
plants = st.fixed_dictionaries({key: st.floats(*ends) for key, ends in BOUNDS.items()}).map(UTILITY.replace)
few = settings(max_examples=8)


def assert_same(one, other, but=(), rel=1e-9):
    """In every result, every margin that both have, and every column of the power curve."""
    mine, theirs = dk.evaluate(one), dk.evaluate(other)
    for name in mine.keys() - set(but):
        assert mine[name] == pytest.approx(theirs[name], rel=rel, nan_ok=True), name
    for name in mine.margins.keys() & theirs.margins.keys():
        assert mine.margins[name] == pytest.approx(theirs.margins[name], abs=10 * rel), name
    mine, theirs = (asdict(dk.power_curve(plant, WIND)) for plant in (one, other))
    assert list(mine.pop("region")) == list(theirs["region"])
    for name, column in mine.items():
        assert column == pytest.approx(theirs[name], rel=100 * rel, abs=1e-7, nan_ok=True), name


def parabola(write, lifts, zero=0.01, slope=0.005):
    return write("CL,CD\n" + "".join(f"{lift},{zero + slope * lift**2}\n" for lift in lifts), "polar.csv")


@settings(max_examples=3)
@given(plants)
@pytest.mark.parametrize("name", OVERRIDABLE)
@pytest.mark.slow
def test_override_with_the_models_own_value_changes_nothing(name, plant):
    for own in (dk.evaluate(plant)[name], f"= {name}", lambda plant, result: result[name]):
        assert_same(plant.replace({f"override.{name}": own}), plant)


@few
@given(plants)
@pytest.mark.parametrize(
    ("name", "formula", "parameters", "but"),
    [
        ("induced_drag", "= 2 * induced_drag", {"wing.span_efficiency": 0.35}, ()),
        ("parasitic_drag", "= parasitic_drag + 0.03", {"wing.other_drag": 0.04}, ()),
        (
            "tether_drag",
            "= 0.7 * tether_diameter * tether.length / (4 * wing_area)",
            {"tether.drag_coefficient": 0.7},
            (),
        ),
        (
            "tether_diameter",
            "= tether_diameter + 0.004",
            {"tether": {"jacket_width": 0.003, "jacket_material.density": 25}},
            None,
        ),
        ("tether_mass", "= tether_mass + tether_core_mass", {"tether.core_mass_factor": 2}, ("tether_core_mass",)),
        (
            "powertrain_mass",
            "= 3 * powertrain_mass",
            {"powertrain": {"machine_specific_mass": 0.999e-3, "converter_specific_mass": 0.834e-3}},
            (),
        ),
    ],
)
@pytest.mark.slow
def test_override_equals_the_change_of_parameter_that_means_the_same(name, formula, parameters, but, plant):
    overridden, changed = plant.replace({f"override.{name}": formula}), plant.replace(parameters)
    if but is None:  # a thicker jacket weighs more too
        overridden, but = (
            overridden.replace({"override.tether_mass": dk.evaluate(changed).tether_mass}),
            ("tether_cable_mass",),
        )
    if name in ("tether_diameter", "tether_mass"):  # its price goes by materials, which a given mass does not name
        but = (*but, "tether_investment", "investment", "operating_cost", "lcoe", "net_present_value")
        but = (*but, "lcoe_of_tether", "lcoe_of_upkeep")
    assert_same(overridden, changed, but)


@few
@given(plants)
def test_more_wing_lift_equals_more_airfoil_lift_at_the_same_airfoil_drag(plant):
    lifts = {key: 1.1 * plant[key] for key in ("wing.lift_coefficient", "wing.min_lift_coefficient")}
    changed = dk.evaluate(plant.replace(lifts | {"wing.airfoil_drag_slope": 0.005 / 1.21}))
    assert dict(dk.evaluate(plant.replace({"override.wing_lift": "= 1.1 * wing_lift"}))) == pytest.approx(dict(changed))


@few
@given(plants, st.sampled_from([None, 1.0, 1.5]))
@pytest.mark.parametrize(
    ("key", "result"),
    [
        ("wing.area", "wing_area"),
        ("rotors.radius", "rotor_radius"),
        ("tether.max_force", "tether_force"),
        ("powertrain.rated_power", "installed_power"),
    ],
)
@pytest.mark.slow
def test_alternative_equals_the_parameter_that_it_stands_for(key, result, plant, built_for):
    plant = plant.replace({"built_for.air_density": built_for, "tether.resistance": 0.05})
    found = dk.evaluate(plant)
    if found.margins["rotor_drag"] > 0:
        assert_same(plant.replace({key: found[result]}), plant)


def test_rotors_of_a_given_radius_have_the_area_of_their_disks(utility):
    assert_same(utility.replace({"rotors.radius": 2}), utility.replace({"rotors.area_ratio": 8 * np.pi * 4 / 80}))


@pytest.mark.parametrize("rating", [5e4, 2e5, 1e6, 2.1e6])
def test_small_generator_cuts_the_power_curve_off_at_its_rating(utility, rating):
    small = utility.replace({"powertrain.rated_power": rating})
    wind = np.linspace(0, 25, 5001)
    curve, result = dk.power_curve(small, wind), dk.evaluate(small)
    assert curve.power == pytest.approx(np.minimum(dk.power_curve(utility, wind).power, rating), abs=1e-3)
    assert result.annual_energy == pytest.approx(np.trapezoid(curve.energy_distribution, wind), rel=1e-4)
    assert result.rated_power == pytest.approx(rating)
    assert result.rated_wind_speed < result.force_limit_wind_speed
    assert curve.force.max() < result.tether_force == dk.evaluate(utility).tether_force


def test_rating_that_the_rotors_cannot_give_is_infeasible(utility):
    assert dk.evaluate(utility.replace({"powertrain.rated_power": 5e7})).margins["rotor_drag"] < 0


def test_later_alternative_ends_an_inherited_variable(write):
    assert dk.run(write("extends: optimize_utility_biplane\nwing.area: 100 m²")).result.wing_area == pytest.approx(100)


@few
@given(plant=plants)
def test_polar_sampled_from_the_parabola_gives_the_parabolas_results(write, plant):
    assert_same(plant.replace({"wing.polar": parabola(write, np.arange(0, 5, 0.25))}), plant)


def test_lift_outside_the_polar_is_a_failing_condition(write, utility):
    for lifts in (np.arange(0, 3.3, 0.25), np.arange(2.75, 5, 0.25)):
        assert dk.evaluate(utility.replace({"wing.polar": parabola(write, lifts)})).margins["within_polar"] < 0


def test_optimizer_stops_at_the_stall_and_the_folder_keeps_the_polar(write, study):
    polar = parabola(write, np.arange(0, 3.1, 0.25))
    found = dk.run(study, {"wing.polar": polar}, out="out", plots=False)
    assert found.plant["wing.lift_coefficient"] == pytest.approx(3)
    assert "within_polar" in found.optimization["active"]
    polar.unlink()
    assert dict(dk.evaluate(dk.load(Path("out").rename("moved") / "design.yaml"))) == dict(found.result)


def test_simulator_follows_overrides_and_polars(write, utility):
    def flown(changes):
        return [point["power"] for point in dk.fly(utility, changes, wind=[7, 20]).points]

    own = {
        "override.induced_drag": "= 2 * induced_drag",
        "wing.polar": parabola(write, np.arange(0, 5, 0.5), 0.02, 0.008),
    }
    same = {"wing": {"span_efficiency": 0.35, "airfoil_drag": 0.02, "airfoil_drag_slope": 0.008}}
    assert flown(own) == pytest.approx(flown(same), rel=1e-8)


def test_built_m600_has_the_figures_of_its_data_sheet():
    result = dk.evaluate(dk.load("makani_m600_built"))
    assert result.parasitic_drag + result.induced_drag == pytest.approx(0.244)
    assert result.tether_drag == pytest.approx(0.7 * 0.0294 * 425.8 / (4 * 32.9))
    assert result.tether_force == pytest.approx(1.075 / 2 * 32.9 * 2.56 * 70**2)
    assert (result.rated_power, result.rotor_radius, result.tether_mass) == pytest.approx((600e3, 1.15, 390))
    assert result.feasible
