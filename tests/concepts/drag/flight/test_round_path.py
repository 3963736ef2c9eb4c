"""Flying the circle and the mass that a plant was designed with."""

import json

import numpy as np
import pytest

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.drag.flight.simulator import SIMULATOR
from tests.closed import CLOSED_BIPLANE

pytestmark = pytest.mark.slow

LOOP = {"flight.loop_radius": 160, "flight.elevation": 32}


@pytest.fixture(scope="module")
def closed():
    return dk.load("utility_biplane").replace({"simulation": None} | CLOSED_BIPLANE)


def flown(plant, changes=None):
    return dk.fly(plant, changes, wind=10)


@pytest.mark.parametrize(
    ("name", "changes", "mass", "energy"),
    [("makani_m600", LOOP, 1831.4, 939.8e3), ("utility_biplane", CLOSED_BIPLANE, 3247.4, 3062.5e3)],
)
def test_round_path_gives_the_energy_of_a_separate_implementation(name, changes, mass, energy):
    result = dk.evaluate(dk.load(name).replace({"simulation": None} | changes).replace({"simulation.evaluate": True}))
    assert (result.flown_mass, result.flown_annual_energy) == pytest.approx((mass, energy), rel=1e-3)
    assert result.flown_energy_ratio == pytest.approx(1, abs=0.02)
    assert result.flown_lcoe * result.flown_annual_energy == pytest.approx(result.lcoe * result.annual_energy)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"simulation.roll_time_constant": 0.1},
        {"simulation.start_azimuth": -20},
        {"tether.length": 2000, "flight.loop_radius": 850, "flight.elevation": 35},
    ],
)
def test_kite_keeps_to_the_circle(closed, changes):
    plant = closed.replace(changes)
    loop, centre = flown(plant).tables["loop"], np.radians(plant["flight.elevation"])
    upward = (loop["altitude"] - plant["flight.tower_height"]) * np.cos(centre) - loop["downwind"] * np.sin(centre)
    assert np.hypot(loop["sideways"], upward) == pytest.approx(plant["flight.loop_radius"], rel=0.03)


def test_flight_starts_at_the_top_unless_the_start_is_given(closed):
    top = 22.5 + np.degrees(np.arcsin(100 / 342))
    for changes, start in (({}, (0, top)), ({"simulation.start_azimuth": 10}, (10, 30))):
        loop = flown(closed, changes | {"simulation.loops": 1}).tables["loop"]
        assert (loop["azimuth"][0], loop["elevation"][0]) == pytest.approx(start)


def test_defaults_follow_the_design(closed):
    outcome = flown(closed, {"flight": {"max_roll_angle": 33, "power_overload": 1.5, "storm_brake_drag": 2}})
    used = [
        outcome.flight["settings"][f"simulation.{key}"]
        for key in ("max_roll_angle", "power_overload", "max_brake_drag")
    ]
    assert (used, outcome.warnings) == ([38, 1.5, 2], [])


def test_summary_compares_with_the_circle(cli, write):
    write(json.dumps({"extends": "utility_biplane", "simulation": None} | CLOSED_BIPLANE), "closed.yaml")
    text = " ".join(cli("fly", "closed.yaml", "--no-plots").out.split())
    for words in ("energy on the designed circle", "path round (default)", "±50 %", "radius of 100 m"):
        assert words in text
    assert "steady power" not in text


def test_flown_power_stands_beside_that_of_the_circle(closed):
    table = dk.fly(closed, wind=[6, 8, 10]).tables["flown_power_curve"]
    assert table["steady_power"] == pytest.approx([449.4e3, 787.4e3, 924.5e3], rel=0.005)


def test_whole_curve_ends_at_cut_out_whatever_its_digits(closed):
    outcome = dk.fly(closed, {"flight.cut_out_wind_speed": 15.99999999999})
    assert outcome.warnings == []
    assert outcome.points[-1]["steady_power"] > 0


def test_round_path_needs_a_radius(utility):
    with pytest.raises(dk.InputError, match=r"round needs flight\.loop_radius"):
        flown(utility, {"simulation.path": "round"})


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"flight.loop_radius": 400}, "over 0.45 of tether.length"),
        ({"flight.loop_radius": 20}, "too tight"),
        ({"flight.elevation": 70}, "top is over 80 deg"),
        ({"simulation.path_width": 12}, "path_width has no effect"),
        ({"simulation.path_offset": 3}, "moves the circle"),
        ({"simulation.power_overload": 3}, "power_overload is not the design's 2"),
        ({"simulation.mass_fraction": 0.6}, "mass_fraction replaces the estimated mass"),
    ],
)
def test_another_flight_than_the_designed_one_gets_a_warning(closed, changes, words):
    assert words in " ".join(flown(closed, changes).warnings)


def test_inherited_settings_are_named_with_their_remedy():
    note = flown("makani_m600", LOOP).warnings[0]
    for words in ("path is not round", "max_roll_angle is under the 45 deg", "kite_mass replaces", "simulation: null"):
        assert words in note


def test_optimizing_in_flight_warns_of_inherited_settings(utility):
    study = utility.replace({"optimize": {"minimize": "flown_lcoe", "variables.flight.loop_radius": (100, 200)}})
    assert "path is not round" in SIMULATOR.caveats(spec_of(study).values)[0]


@pytest.mark.parametrize("key", ["override.kite_mass", "override.airframe_mass"])
def test_known_mass_is_flown_in_place_of_an_inherited_share(utility, key):
    outcome = flown(utility, {key: 3000})
    result = outcome.result
    kite = 3000 + result.powertrain_mass * (key == "override.airframe_mass")
    assert outcome.flight["airborne_mass"] == pytest.approx(kite + result.tether_mass / 2)
    assert outcome.warnings == [f"simulation.mass_fraction has no effect, since {key} gives the mass; set it to null"]


def test_mass_of_the_simulation_beats_a_known_one_with_a_warning():
    outcome = flown("makani_m600", {"override.kite_mass": 1200})
    assert outcome.flight["airborne_mass"] == pytest.approx(1050 + outcome.result.tether_mass / 2)
    assert "simulation.kite_mass replaces the mass from override.kite_mass" in outcome.warnings[0]


def test_built_m600_flies_with_its_own_mass_which_is_too_high():
    outcome = flown("makani_m600_built")
    assert outcome.flight["airborne_mass"] == 1692 + 390 / 2
    (note,) = outcome.warnings
    assert "1692 kg, from override.kite_mass, is too high" in note
