"""Jerez Venegas's kite in flight. Published figures are from his thesis of 2017."""

import math

import numpy as np
import pytest

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.pumping.flight import models
from dragkite.concepts.pumping.flight.point_mass import balance, constants
from dragkite.simulation import statuses
from tests.concepts.pumping import jerez
from tests.concepts.pumping.jerez import flown

pytestmark = pytest.mark.slow

pytest.importorskip("numba")


def plant_of(name, changes=None):
    plant = spec_of(dk.load(name).replace(changes or {}))
    return constants.plant_of(plant.design(), models.chosen(plant.values)[1])


def test_a_massless_kite_meets_the_closed_form_at_its_own_angle_of_attack():
    """Eqs. 3.64 and 3.66, with a kinematic ratio of lift over drag."""
    plant = plant_of("hydra_kite", {"wing.mass": 0, "tether.density": 0, "tether.drag_coefficient": 0})
    found = balance.at_force(plant, balance.Place(1.2, 12, 300, 0.4, 0.2, 1.3), 2500, 0.4, 0.0)
    angle = math.degrees(found.angle_of_attack)
    lift, drag = 0.2 + 0.04 * angle, 0.1 + 0.005 * angle
    assert angle == pytest.approx(10 - 0.4 * 35 + math.degrees(math.atan(drag / lift)), abs=0.01)
    radial_flow = math.sqrt(2500 / (0.6 * 10.18 * math.hypot(lift, drag) * (1 + (lift / drag) ** 2)))
    assert found.reel_speed == pytest.approx(12 * math.cos(0.4) * math.cos(0.2) - radial_flow, rel=1e-6)


def test_the_demonstration_matches_table_5_8():
    point = flown("hydra_kite", 8)
    assert point["traction_power"] == pytest.approx(8760, rel=0.1)
    assert point["mechanical_power"] == pytest.approx(265.46e3 / 125.72, rel=0.25)


def test_the_best_place_is_downwind_at_16_degrees():
    elevation, azimuth, (below, above, beside) = jerez.centre()
    assert [elevation, *map(jerez.crosswind_elevation, (250, 400))] == pytest.approx([16] * 3, abs=1.5)
    assert azimuth == pytest.approx(0, abs=1.5)
    assert 0.02 < below < 0.07
    assert below > above > 0 and below > beside > 0


def test_the_best_force_reels_out_at_a_third_of_the_wind():
    assert jerez.hydra_force()[1]["reel_out_speed"] == pytest.approx(4.1, rel=0.1)


def test_the_map_of_the_v3_matches_table_7_3():
    found, pulling, cycling = jerez.v3_map("lissajous")
    assert pulling["traction_power"] == pytest.approx(14_100, rel=0.1)
    assert found["traction_force"] == pytest.approx(4475, rel=0.12)
    assert (found["centre_elevation"], found["centre_azimuth"]) == pytest.approx((16.5, -1), abs=1.5)
    assert found["retraction_force"] == pytest.approx(1250, rel=0.25)
    assert cycling["power"] == pytest.approx(150 * (4500 - 1200) / 105, rel=0.15)


def test_the_online_optimizer_ends_near_the_best_of_the_map():
    (point, history), (_, pulling, cycling) = jerez.online(), jerez.v3_map("steered")
    assert point["traction_power"] > 0.97 * pulling["traction_power"]
    assert point["power"] > 0.95 * cycling["power"]
    assert point["traction_power"] == pytest.approx(13_900, rel=0.1)
    assert history["traction_force"][-1] == pytest.approx(4500, rel=0.12)
    assert history["retraction_force"][-1] == pytest.approx(1200, rel=0.25)
    assert history["centre_azimuth"][-1] == pytest.approx(0, abs=1.5)


@pytest.mark.parametrize(("name", "wind"), [("hydra_kite", 8), ("kitepower_v3", 12), ("kitepower_v3", 20)])
def test_half_the_time_step_changes_little(name, wind):
    assert flown(name, wind, time_step=0.0125)["power"] == pytest.approx(flown(name, wind)["power"], rel=0.005)


def test_the_v3_flies_near_its_quasi_steady_power_and_within_the_winchs_limits():
    outcome = dk.fly("kitepower_v3", {"simulation.wind_speed": 22}, wind=[9, 15, 22])
    curve, loop = outcome.tables["flown_power_curve"], outcome.tables["loop"]
    assert curve["power"] == pytest.approx(curve["steady_power"], rel=0.2)
    assert abs(loop["mechanical_power"]).max() == pytest.approx(40e3, rel=1e-3)
    assert abs(loop["reel_speed"]).max() < 10.001
    assert loop["tether_length"][-1] == pytest.approx(loop["tether_length"][0], rel=0.01)


def test_the_winch_loses_power_both_ways():
    losses = {"winch.efficiency_generating": 0.8, "winch.efficiency_motoring": 0.5}
    outcome = dk.fly("hydra_kite", losses, wind=8)
    loop = outcome.tables["loop"]
    out, back = (np.trapezoid(np.maximum(sign * loop["mechanical_power"], 0), loop["time"]) for sign in (1, -1))
    assert outcome.points[0]["power"] == pytest.approx((0.8 * out - back / 0.5) / loop["time"][-1], rel=0.01)


@pytest.mark.parametrize(
    ("wind", "settings", "status"),
    [
        (8, {"centre_elevation": 3}, "ground_strike"),
        (14, {"max_cycle_time": 300}, "cycle_never_closes"),  # the depowered kite pulls more than the 500 N
    ],
)
def test_a_failed_flight_has_a_status_and_no_power(wind, settings, status):
    point = flown("hydra_kite", wind, **settings)
    assert statuses.STATUSES[int(point["status"])] == status
    assert np.isnan(point["power"])


def test_a_setting_of_the_other_model_is_warned_of():
    warnings = dk.fly("hydra_kite", {"simulation.turn_gain": 0.1}, wind=8).warnings
    assert any("no effect: simulation.turn_gain" in warning for warning in warnings)


def test_lengths_in_the_wrong_order_are_refused():
    with pytest.raises(dk.InputError, match=r"min_length of 450 m is not below simulation\.max_length"):
        dk.fly("hydra_kite", {"simulation.min_length": 450}, wind=8)


def test_narrow_figures_win_in_a_sweep():
    sweep = {"simulation.half_width": [5, 20], "simulation.half_height": [3.5]}
    narrow, wide = dk.run("map_figure_size", {"sweep": sweep}, jobs=1).tables["sweep"]["flown_traction_power"]
    assert narrow > wide


def test_saved_tuning_is_drawn_again(tmp_path):
    dk.fly("v3_case_study", {"simulation.adapt_cycles": 3}, wind=7, out=tmp_path / "out", plots=False)
    outcome = dk.read(tmp_path / "out")
    assert outcome.tables["adaptation"]["centre_azimuth"] == pytest.approx([14, 11, 8])  # Table A.1's largest step
    assert {"adaptation", "flown_power_curve", "trajectory", "loop"} <= set(outcome.figures)
