"""The rotary plant as users meet it. All tests of a solved curve are one, so that only one process solves it."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import quad

import dragkite as dk
from dragkite.concepts.rotary import march
from dragkite.concepts.rotary.knots import knots
from dragkite.physics.atmosphere import Weibull
from tests.concepts.rotary.published import DESIGN_WIND, problem

pytestmark = pytest.mark.slow

pytest.importorskip("casadi")

FEW = {"solver.wind_step": 5, "operation.cut_out_wind_speed": 10, "solver.intervals": 4}  # solves 10 and 5 m/s


@pytest.fixture
def no_solve(monkeypatch):
    monkeypatch.setattr(march, "solved", lambda _: pytest.fail("a cycle was solved"))


def test_cycle_at_the_design_wind_is_like_the_published_one_and_within_its_limits():
    one = problem()
    attempt = one.solve(DESIGN_WIND, one.guess(DESIGN_WIND))
    cycle, slack = attempt.cycle, 1 + 1e-5
    series, found = cycle.series, cycle.summary()
    assert found["reel_out_time"] == pytest.approx(1.45, rel=0.2)
    assert series["tilt"][~cycle.out].max() > 55
    assert 4 < found["harvesting_factor"] < 7
    assert series["tether_length"].max() == pytest.approx(300)
    assert series["reel_speed"][cycle.out].min() > -1e-4
    assert series["reel_speed"][~cycle.out].max() < 1e-4
    assert cycle.mean(series["reel_speed"]) == pytest.approx(0, abs=0.01)
    limits = {"tether_force": 1020.71, "cable_load": 449.85, "bending_load": 241.6, "induction": 0.5}
    for name, limit in (limits | {"reel_speed": 15, "reel_acceleration": 50, "winch_power": 1e4}).items():
        assert abs(series[name]).max() <= slack * limit, name

    dragging = problem({"tether.drag_coefficient": 1}).solve(DESIGN_WIND, attempt.start).cycle
    assert 0 < dragging.power < cycle.power


def test_moving_wake_has_the_prototypes_factor_and_turns_can_be_whole():
    free, whole = (problem({"wing.wake": "moving", "operation.whole_turns": on}) for on in (False, True))
    attempt = free.solve(DESIGN_WIND, free.guess(DESIGN_WIND))
    assert attempt.cycle.summary()["harvesting_factor"] == pytest.approx(3.77, rel=0.03)
    cycle = whole.solve(DESIGN_WIND, whole.guess(DESIGN_WIND)).cycle
    assert cycle.turns == pytest.approx(round(attempt.cycle.turns), abs=1e-4)
    assert cycle.power < attempt.cycle.power


def test_cut_in_is_within_its_tolerance_of_the_published_one():
    one = problem({"solver.intervals": 4})
    above = one.solve(5.4 + 0.7, one.guess(5.4 + 0.7))
    assert above.cycle.power > 0 > one.solve(5.4 - 0.7, above.start).cycle.power


def test_small_winch_and_rating_bound_the_cycle_and_losses_count_both_ways():
    winch = {"max_speed": 4, "max_acceleration": 15, "efficiency_generating": 0.9, "efficiency_motoring": 0.8}
    one = problem({"winch": winch, "powertrain.rated_power": 400, "solver.intervals": 4})
    cycle = one.solve(12, one.guess(12)).cycle
    power = cycle.series["winch_power"]
    assert cycle.mean(0.9 * power.clip(0) + power.clip(None, 0) / 0.8) == pytest.approx(400, rel=1e-3)
    assert abs(cycle.series["reel_speed"]).max() <= 4.0001
    assert abs(cycle.series["reel_acceleration"]).max() <= 15.001


def test_plant_is_solved_once_for_a_run_other_prices_other_winds_and_a_comparison(cli, monkeypatch):
    kite = dk.load("rotary_kite").replace(FEW | {"powertrain.rated_power": 2000})
    result = dk.evaluate(kite)
    assert result.feasible
    assert result.rated_power == pytest.approx(2000, rel=1e-3)
    assert 5 < result.cut_in_wind_speed < result.rated_wind_speed < 10
    monkeypatch.setattr("dragkite.concepts.rotary.control.CycleProblem", lambda _: pytest.fail("solved again"))

    speeds = np.linspace(0, 12, 4801)
    curve = dk.power_curve(kite, speeds)
    assert curve.mechanical_power == pytest.approx(curve.power, abs=1e-3)
    assert np.trapezoid(curve.energy_distribution, speeds) == pytest.approx(result.annual_energy, rel=2e-3)

    finished = cli("run", kite.save("mine.yaml"), "--no-plots")
    assert finished.status == 0
    assert "flatters" in finished.out
    assert "assumed prices" in finished.out
    assert len(dk.read("results/rotary_kite").figures["optimal_cycle"].axes) == 9

    many = dk.evaluate(kite.replace({"site.mean_wind_speed": [[6], [8]], "costs.avionics": np.linspace(0, 15e4, 99)}))
    assert many.lcoe[1, -1] == pytest.approx(result.lcoe)
    assert many.investment[0, 0] == pytest.approx(result.investment - 15e4)
    assert many.annual_energy[0, 0] < result.annual_energy
    swept = dk.run(kite, {"sweep": {"costs.avionics": {"from": 0, "to": 15e4, "points": 99}}}, plots=False)
    assert swept.frame("sweep")["lcoe"].to_numpy() == pytest.approx(many.lcoe[1])
    assert "rotary_kite" in cli("compare", "mine.yaml", "turbine_5mw", "--no-plots").out
    monkeypatch.setattr("dragkite.concepts.rotary.curve._FASTEST_TIP", 20)
    assert "wing tips pass" in dk.run(kite).warnings[0]


def test_wind_speed_that_does_not_converge_is_reported_and_yields_nothing(cli):
    path = dk.load("rotary_kite").replace(FEW | {"solver.max_iterations": 2}).save("mine.yaml")
    finished = cli("run", path, "--no-plots", "--json", "--out", "out")
    assert finished.status == 3
    saved = finished.document
    assert saved["results"]["unsolved_wind_speeds"] == 1
    assert saved["results"]["annual_energy"] == 0
    assert saved["margins"]["converged"] < 0
    assert any("10 m/s (maximum iterations exceeded)" in note for note in saved["warnings"])
    lines = dk.read("out").figures["optimal_cycle"].axes[0].lines
    assert [list(line.get_xdata()) for line in lines if line.get_label() == "did not converge"] == [[10]]


class Level:
    """Stands for a cycle of some power."""

    def __init__(self, wind_speed, power):
        self.wind_speed, self.power = wind_speed, power

    def summary(self):
        return {"altitude": 100.0, "harvesting_factor": 1.0, "mechanical_power": self.power}


def test_curve_does_not_bridge_a_failure():
    cycles = [Level(4, -100), Level(6, 100), Level(8, 500), Level(12, 900), Level(14, 900)]
    curve, wind = knots(march.Marched(cycles, {10: "Infeasible_Problem_Detected"}, None)), Weibull(9.0, 2.0)
    assert list(curve.at("power", [7, 8, 9, 11, 12])) == [300, 500, 0, 0, 900]
    assert list(curve.failed(np.array([3, 7, 9, 11, 13, 15]))) == [False, False, True, True, False, False]
    assert (curve.figures()["cut_in_wind_speed"], curve.figures()["gaps"]) == (5, 1)
    pieces = [(lambda v: 100 * (v - 5), 5, 6), (lambda v: 200 * v - 1100, 6, 8), (lambda v: 900, 12, 14)]
    expected = sum(quad(lambda v, power=power: power(v) * wind.density(v), *ends)[0] for power, *ends in pieces)
    assert curve.mean_power(wind) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("status", "gaps"), [("Infeasible_Problem_Detected", 0), ("Maximum_Iterations_Exceeded", 1)])
def test_only_a_wind_that_is_too_weak_is_an_excused_failure(status, gaps):
    assert march.Marched([Level(6, 100)], {5: status}, None).gaps == gaps


OPTIMIZE = {"optimize.variables": {"wing.span": {"min": 1, "max": 2}}}
SPANS = {"from": 1, "to": 2, "points": 41}


@pytest.mark.parametrize(
    ("task", "changes"),
    [
        (dk.run, OPTIMIZE),
        (dk.optimize, OPTIMIZE),
        (dk.run, OPTIMIZE | {"sweep": {"tether.length": [200, 300]}}),
        (lambda kite: dk.compare(["turbine_5mw", kite]), OPTIMIZE),
        (dk.explain, {}),
        (dk.run, {"uncertainty": {"wing.span": {"distribution": "uniform", "min": 1, "max": 2}}}),
        (dk.run, {"sweep": {"wing.span": SPANS}}),
        (dk.run, {"sweep": {"site.wind_scale": SPANS}, "wing.span": "= 1.5 * site.wind_scale"}),
        (dk.evaluate, {"wing.span": np.linspace(1, 2, 41)}),
        (lambda kite: dk.power_curve(kite, 10), {"wing.span": np.linspace(1, 2, 41)}),
    ],
)
def test_what_would_take_hours_is_refused_before_any_solve(task, changes, no_solve):
    kite = dk.load("rotary_kite").replace(changes)
    with pytest.raises(dk.InputError, match="could take hours: each design solves an optimal cycle"):
        task(kite)


def test_without_casadi_only_a_solve_fails_and_names_the_extra():
    script = "import sys; sys.modules['casadi'] = None; from dragkite.cli import main\n"
    script += "for words in 'list', 'new mine.yaml --from rotary_kite', 'run mine.yaml':\n"
    script += (
        "    sys.argv[1:] = words.split()\n    try: main()\n    except SystemExit as end: print('status', end.code)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert [line[-1] for line in done.stdout.splitlines() if line.startswith("status")] == ["0", "0", "2"]
    assert 'pip install ".[rotary]"' in " ".join(done.stderr.split())
    assert "concept: rotary" in Path("mine.yaml").read_text("utf-8")
