"""CMA-ES by default, gradients on request, and what is said of either."""

import json
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import numpy as np
import pytest

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.optimize import evolution, restarts
from dragkite.optimize.subproblem import Subproblem
from dragkite.report import terminal
from dragkite.study import optimization
from tests.bench.problems import WIND_FILE
from tests.published import FIGURES

BEST = FIGURES["optima"]["optimize_utility_biplane"]["best_known"]


def test_one_optimization_starts_with_cma_es_and_says_so(cli):
    assert "Method cma: CMA-ES, then a polish" in cli("run", "optimize_utility_biplane", "--no-plots", "--out", "o").out
    found = dk.read("o").optimization
    assert (found["method"], found["confirmed"], found["finished"]) == ("cma", True, True)
    assert [stage["name"] for stage in found["stages"]] == ["CMA-ES", "polish", "restarts"]
    assert found["stages"][1]["start"] < 200 * evolution.POPULATION + 200
    values = [value for _, value in sorted(step for steps in found["history"].values() for step in steps)]
    assert values == sorted(values)
    assert values[-1] == pytest.approx(BEST, rel=1e-5)


def test_sweep_is_quick_unless_it_names_a_method(study, monkeypatch):
    axis = {"sweep.wing.span": [40]}
    assert dk.run(study, axis | {"optimize.method": "cma"}, jobs=1).optimization["method"] == "cma"
    monkeypatch.setattr(evolution, "evolve", None)
    swept = dk.run(study, axis, jobs=1)
    assert (swept.optimization["method"], swept.points[0]["objective"]) == ("quick", pytest.approx(BEST, rel=1e-5))


@pytest.mark.slow
@pytest.mark.parametrize("name", FIGURES["optima"])
def test_without_the_polish_no_gradient_is_taken_and_it_still_comes_close(name, monkeypatch):
    monkeypatch.setattr(Subproblem, "table", None)
    best = dk.optimize(dk.load(name), polish=False)
    assert (best.result.feasible, best.method) == (True, "cma")
    assert best.objective == pytest.approx(FIGURES["optima"][name]["best_known"], rel=5e-3)


def test_quick_without_the_polish_is_refused(study):
    with pytest.raises(dk.InputError, match="method: quick searches by gradients"):
        dk.optimize(study, method="quick", polish=False)


def test_cma_es_takes_one_variable_and_leaves_no_file(utility):
    plant = utility.replace({"site.shear_exponent": 0.2, "flight.tower_height": 0})
    best = dk.optimize(plant, variables={"flight.elevation": (0, 90)}, minimize="rated_wind_speed", polish=False)
    assert best.plant["flight.elevation"] == pytest.approx(np.degrees(np.arctan(np.sqrt(0.2))), abs=0.05)
    assert list(Path().iterdir()) == []


def test_optimum_that_one_run_alone_reached_is_not_confirmed(utility, monkeypatch):
    """The higher hill is reached by crossing the kink, and every later run is kept from crossing it."""
    crossings = [restarts.beyond_kinks]
    monkeypatch.setattr(restarts, "beyond_kinks", lambda *where: crossings.pop()(*where) if crossings else ())
    monkeypatch.setattr(restarts, "_PERTURBATION", 0)
    monkeypatch.setattr(evolution, "random_designs", lambda problem, random, count: 0.3 * random.random((count, 2)))
    hills = "max(1 - (flight.azimuth - 8) ** 2 / 100, 2 - (flight.azimuth - 24) ** 2)"
    with pytest.warns(UserWarning, match="no two independent runs reached the same optimum"):
        best = dk.optimize(utility, variables={"flight.azimuth": (5, 25)}, maximize=hills, method="quick")
    assert best.objective == pytest.approx(2)


@pytest.mark.slow
@pytest.mark.parametrize("method", ["cma", "quick"])
def test_range_without_a_value_acts_as_a_bound(study, method):
    def gain(plant, result):
        return np.where(plant["tether.length"] >= 400, result.budget_per_area, np.nan)

    bounded = dk.optimize(study.replace({"optimize.variables.tether.length.min": 400}))
    found = dk.optimize(study, maximize=gain, method=method, vectorized=True)
    assert found.objective == pytest.approx(bounded.objective, rel=1e-4)


def test_vectorized_objective_gets_arrays_and_must_give_one(utility):
    shapes = set()

    def gain(plant, result):
        shapes.add((plant["flight.elevation"].shape, result.wing_area.shape))
        return -((plant["flight.elevation"] - 30) ** 2)

    variables = {"flight.elevation": (10, 50)}
    best = dk.optimize(utility, variables=variables, maximize=gain, vectorized=True)
    assert best.plant["flight.elevation"] == pytest.approx(30, abs=1e-3)
    assert all(one == other != () for one, other in shapes)
    with pytest.raises(dk.InputError, match="a number for each of its 64 designs"):
        dk.optimize(utility, variables=variables, maximize=lambda plant, result: 1.0, vectorized=True)


def test_progress_tells_the_stage_the_best_value_and_whether_it_is_feasible(study, cli, monkeypatch):
    listener = Mock()
    optimization.solve(spec_of(study), listener=listener)
    stage, _, best, feasible = listener.searching.call_args.args
    assert (stage, best, feasible) == ("restarts", pytest.approx(BEST, rel=1e-5), True)
    monkeypatch.setattr(terminal, "_LOG_SECONDS", 0)
    assert "restarts: best so far 26,888.8 EUR/m², feasible" in cli("run", study.name, "--no-plots").err


@pytest.fixture
def stopped_in_the_polish(monkeypatch):
    monkeypatch.setattr(Subproblem, "table", Mock(side_effect=KeyboardInterrupt))


@pytest.mark.usefixtures("stopped_in_the_polish")
def test_ctrl_c_saves_the_best_design_as_unfinished(cli):
    finished = cli("run", "optimize_utility_biplane", "--no-plots", "--out", "out")
    assert (finished.status, finished.out.splitlines()[1][:11]) == (130, "Unfinished:")
    saved = dk.read("out")
    assert saved.optimization["finished"] is False
    assert 0.5 * BEST < dk.evaluate(saved.plant).budget_per_area == saved.optimization["value"] < BEST
    assert "UNFINISHED" in Path("out/design.yaml").read_text("utf-8")


@pytest.mark.usefixtures("stopped_in_the_polish")
def test_unfinished_search_replaces_no_results_and_still_stops_a_program(study):
    dk.run("utility_biplane", out="out", plots=False)
    before = Path("out/result.json").read_bytes()
    with pytest.raises(KeyboardInterrupt):
        dk.run(study, out="out", plots=False)
    assert Path("out/result.json").read_bytes() == before
    assert json.loads(Path("out/unfinished/result.json").read_bytes())["optimization"]["finished"] is False


@pytest.mark.slow
def test_site_optimizes_a_study_on_its_wind():
    found = dk.site(WIND_FILE, plant="cheapest_utility_plant", shapes=2)
    alone = dk.run("cheapest_utility_plant", {"site.wind_data": WIND_FILE})
    assert found.result.feasible
    assert found.result.lcoe == found.optimization["value"] == pytest.approx(alone.result.lcoe, rel=1e-9)
    assert not any("infeasible" in warning for warning in found.warnings)


@pytest.mark.slow
def test_command_runs_cma_es_without_its_slow_imports_and_without_a_word():
    command = [sys.executable, "-X", "importtime", "-m", "dragkite", "run", "optimize_small_biplane", "--no-plots"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    assert all(line.startswith("import time:") for line in lines)
    imported = {line.rpartition("|")[2].strip() for line in lines}
    assert "cma.evolution_strategy" in imported
    assert not any(name.startswith(("scipy.stats.", "matplotlib.figure")) for name in imported)
