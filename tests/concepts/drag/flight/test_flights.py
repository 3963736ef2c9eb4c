import sys
from pathlib import Path

import numpy as np
import pytest

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.drag.flight import compiled, loops
from dragkite.concepts.drag.flight.kite import set_up
from dragkite.concepts.drag.flight.settings import Simulation
from tests import published

pytestmark = pytest.mark.slow

GALLERY = Path(__file__).parents[4] / "results" / "gallery"
FLOWN = {"simulation.evaluate": True}


def table(plant, wind, **settings):
    return dk.fly(plant, {"simulation": settings}, wind=wind).tables["flown_power_curve"]


@pytest.mark.parametrize("integrator", ["euler", "rk4"])
@pytest.mark.parametrize("row", published.FIGURES["flights"], ids=lambda row: row["figure"])
def test_flight_gives_the_known_figure(row, integrator):
    assert published.flight(row, integrator) == pytest.approx(row[integrator], rel=0.02)


@pytest.mark.parametrize("name", ["makani_m600", "makani_m5", "utility_biplane", "small_biplane"])
def test_plant_flies_up_to_cut_out_within_its_ratings(name):
    outcome = dk.fly(name)
    assert {point["status"] for point in outcome.points} == {"ok"}
    assert outcome.points[-1]["power"] == pytest.approx(outcome.result.rated_power, rel=0.05)
    assert max(point["peak_lift"] for point in outcome.points) == pytest.approx(outcome.result.tether_force, rel=0.03)


@pytest.mark.parametrize(("shape", "turns"), [("circle", 1), ("inside_down_eight", 0), ("inside_up_eight", 0)])
def test_each_shape_flies_the_wing7(shape, turns):
    outcome = dk.fly("makani_wing7", {"simulation.path": shape}, wind=10)
    loop = outcome.tables["loop"]
    assert outcome.points[0]["power"] > 0
    assert np.diff(np.unwrap(loop["course"], period=360)).sum() == pytest.approx(360 * turns, abs=1)
    if not turns:
        climbing = abs(loop["course"][np.argmin(abs(loop["azimuth"]))]) < 90
        assert climbing == (shape == "inside_up_eight")


def test_target_points_of_table_5_5_fly_as_the_shape_does(utility):
    points = [
        {"azimuth": -20, "elevation": 5, "azimuth_below": -10},
        {"azimuth": -20, "elevation": 25, "course_below": 0, "turn": "negative"},
        {"azimuth": 20, "elevation": 5, "azimuth_above": 10},
        {"azimuth": 20, "elevation": 25, "course_above": 0, "turn": "positive"},
    ]
    assert table(utility, 10, path=points)["power"] == table(utility, 10)["power"]


def test_shape_follows_the_elevation_and_defaults_are_stated(cli):
    finished = cli("fly", "offshore_biplane", "--wind", "43.2 km/h", "--set", "flight.elevation=30", "--no-plots")
    text = " ".join(finished.out.split())
    assert "50 % of the allowed (default); roll limit 30 deg (default)" in text
    assert "(-20, 20), (-20, 40), (20, 20), (20, 40)" in text
    assert "12 m/s ok" in text


@pytest.mark.parametrize(
    "name", ["makani_wing7", "makani_m600", "utility_biplane", "small_biplane", "offshore_biplane"]
)
def test_halving_the_step_changes_the_power_by_under_three_per_mille(name):
    plant = dk.load(name)
    wind = np.linspace(0.7 * dk.evaluate(plant).rated_wind_speed, plant["flight.cut_out_wind_speed"], 8)
    usual = dk.fly(plant, wind=wind)
    finer = table(plant, wind, time_step=usual.flight["time_step"] / 2)
    assert usual.tables["flown_power_curve"]["power"] == pytest.approx(finer["power"], rel=0.003)


def test_work_of_all_forces_balances_the_energy_but_not_with_euler(utility):
    assert abs(table(utility, [6, 10, 20])["energy_error"]).max() < 0.003
    assert abs(table(utility, [6, 10, 20], time_step=0.002)["energy_error"]).max() < 5e-5
    assert table(utility, 10, integrator="euler")["energy_error"] > 0.03


def test_wind_supplies_the_rotors_and_all_drag_over_a_loop(utility):
    """Over a closed loop, the aerodynamic force times the wind equals drag times airspeed."""
    outcome = dk.fly(utility, {"simulation.time_step": 0.004}, wind=9)
    loop, mass = outcome.tables["loop"], outcome.flight["airborne_mass"]
    keep = np.append(True, np.diff(loop["time"]) > 1e-4)
    time, x, y, z, airspeed = (loop[name][keep] for name in ("time", "downwind", "sideways", "altitude", "airspeed"))
    downwind_force = mass * np.gradient(np.gradient(x, time, edge_order=2), time, edge_order=2)
    downwind_force += loop["force"][keep] * x / np.sqrt(x**2 + y**2 + (z - 15) ** 2)
    lift = loop["lift_coefficient"][keep]
    drag = 0.02 + 0.005 * lift**2 + (lift / 1.05) ** 2 / (np.pi * 0.7 * 40) + outcome.result.tether_drag
    lost = 0.5 * 1.255 * 80 * airspeed**3 * (drag + loop["rotor_drag"][keep] + loop["brake_drag"][keep])
    supplied = downwind_force * 9 * np.log(z / 0.1) / np.log(300)
    assert np.trapezoid(supplied, time) == pytest.approx(np.trapezoid(lost, time), rel=0.002)


def test_settled_flight_does_not_depend_on_how_it_starts(utility):
    wind = [9, 11, 11.5, 14]
    cold = table(utility, wind, start_temperature=0, start_azimuth=-10, start_speed=50)
    assert cold["power"] == pytest.approx(table(utility, wind, loops=60)["power"], rel=0.002)


@pytest.mark.parametrize(
    ("settings", "status"),
    [
        ({"path_offset": -30, "path": "circle"}, "ground_strike"),
        ({"max_loop_time": 2}, "loop_never_closes"),
        ({"path": [{"azimuth": 0, "elevation": 30, "elevation_above": -90}] * 2}, "loop_never_closes"),
        ({"time_step": 0.9}, "diverged"),
    ],
)
def test_failed_flight_is_a_status_without_a_power(utility, settings, status):
    outcome = dk.fly(utility, {"simulation": settings}, wind=10, out="out", plots=status == "diverged")
    assert (outcome.points[0]["status"], outcome.points[0]["power"]) == (status, None)
    assert status in outcome.warnings[0]


def test_tether_that_goes_slack_is_a_status():
    flights = table("makani_m5", [0, 3, 6], max_roll_angle=89, course_damping=0.2)
    assert "slack_tether" in flights["status"]
    assert np.isnan(flights["power"][flights["status"] != "ok"]).all()


def test_compiled_and_plain_code_agree(utility):
    settings = Simulation.of(spec_of(utility.replace({"simulation.loops": 2})).values)
    setup = set_up(spec_of(utility).design(), settings)
    (fast,) = compiled.summaries([(setup, [12.0])])
    plain = np.zeros_like(fast)
    loops.fly_all(setup, [12.0], plain, plain[:0])
    assert plain == pytest.approx(fast, rel=1e-6, abs=1e-4)


def test_missing_numba_gets_a_clear_message(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "numba", None)
    monkeypatch.setattr(compiled, "kernel", compiled.kernel.__wrapped__)
    finished = cli("fly", "utility_biplane")
    assert finished.status == 2
    assert "install the flight extra" in finished.err


def test_flown_results_are_computed_only_when_named(utility):
    assert "flown_annual_energy" not in dk.evaluate(utility)
    changes = {"sweep.simulation.mass_fraction": [0.5, 0.75], "plot.quantities": ["flown_annual_energy"]}
    light, heavy = dk.run(utility, changes, jobs=1).tables["sweep"]["flown_annual_energy"]
    assert heavy < light == dk.evaluate(utility.replace(FLOWN)).flown_annual_energy


def test_flown_energy_equals_a_fine_sum_over_the_flown_curve(utility):
    wind = np.linspace(0, 25, 501)
    power = table(utility, wind)["power"].clip(0)
    fine = np.trapezoid(power * dk.power_curve(utility, wind).probability, wind) * 8.76 * 0.98
    assert dk.evaluate(utility.replace(FLOWN)).flown_annual_energy == pytest.approx(fine, rel=0.001)


@pytest.mark.parametrize(
    ("settings", "condition"),
    [
        ({"force_overload": 1.3, "speed_overload": 1.2}, "flight_lift"),
        ({"loops": 3, "start_temperature": 0}, "flight_completes"),
        ({"mass_fraction": 0.2}, "flight_mass_covers_parts"),
    ],
)
def test_gain_from_an_artefact_is_infeasible(utility, settings, condition):
    assert dk.evaluate(utility.replace(FLOWN)).feasible
    assert dk.evaluate(utility.replace(FLOWN | {"simulation": settings})).margins[condition] < 0


def test_optimizer_tunes_a_path_within_its_clearance(utility):
    changes = {"simulation.wind_speeds": 12, "optimize.maximize": "flown_annual_energy"}
    changes |= {"optimize.variables.simulation.path_offset": (-15, 10), "optimize.limits.lowest_altitude.min": 60}
    best = dk.run(utility, changes, out="out", plots=False).result
    assert best.feasible
    assert table("out/design.yaml", np.linspace(0, 25, 101))["lowest_altitude"].min() == pytest.approx(60.5, abs=0.5)
    assert dk.evaluate(dk.load("out/design.yaml")).flown_annual_energy == best.flown_annual_energy


def test_tuned_designs_hold_when_flown_more_finely():
    results = []
    for name in ("tune_utility_path", "tune_utility_plant_and_path"):
        plant = dk.load(GALLERY / f"{name}.yaml")
        usual = dk.fly(plant)
        finer = {
            "time_step": usual.flight["time_step"] / 4,
            "loops": 2 * max(p["loops"] for p in usual.points),
            "wind_speeds": 100,
        }
        results.append(dk.evaluate(plant.replace({"simulation": finer})))
        assert results[-1].feasible
        assert results[-1].lowest_altitude >= 45
    assert results[0].flown_energy_ratio >= 0.85
    assert results[1].flown_budget_per_area > results[0].flown_budget_per_area
