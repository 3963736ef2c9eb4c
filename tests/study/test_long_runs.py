"""Workers, clusters and stopped runs all give the same numbers, bit for bit."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.parallel import workers
from dragkite.saved import journal
from dragkite.study import sweep

pytestmark = pytest.mark.slow

STUDY = "extends: optimize_small_biplane\nsweep:\n  wing.span: {from: 3, to: 6, points: 24}\n"
SHORT = {"sweep.wing.span": [3, 4]}


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    path = tmp_path_factory.mktemp("serial") / "long.yaml"
    path.write_text(STUDY)
    return dk.run(path, jobs=1).document


@pytest.fixture
def start():
    """Start a module as a process, which ends with the test."""
    started = []

    def call(*arguments, **options):
        started.append(
            subprocess.Popen([sys.executable, "-m", *map(str, arguments)], stderr=subprocess.PIPE, text=True, **options)
        )
        return started[-1]

    yield call
    for process in started:
        process.kill()
        process.communicate()


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def points_saved():
    return sum(path.read_bytes().count(b"\n") for path in Path("out").glob(".dragkite-points-*"))


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_stopped_run_carries_on_to_the_same_numbers(write, start, cli, expected, stop):
    command = ("run", write(STUDY, "long.yaml"), "--out", "out", "--no-plots", "--jobs", 2)
    process = start("dragkite", *command, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler))
    wait_for(lambda: points_saved() >= 3)
    process.send_signal(getattr(signal, stop))
    assert "Traceback" not in process.communicate(timeout=60)[1]  # this returns only once the workers have gone too
    assert not Path("out/result.json").exists()
    with next(Path("out").glob(".dragkite-points-*")).open("ab") as file:
        file.write(b'\n123 [5, {"cut off')
    finished = cli(*command, "--json")
    assert "carrying on" in finished.err
    assert finished.document == expected


@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
@pytest.mark.parametrize("processes", [1, 4], ids=["the first process", "two trackers and two workers"])
def test_ctrl_c_while_workers_start_prints_one_line(write, start, processes):
    import psutil

    command = ("dragkite", "run", write(STUDY, "long.yaml"), "--no-plots", "--jobs", 2)
    process = start(*command, start_new_session=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    wait_for(lambda: len(psutil.Process(process.pid).children()) >= processes)
    os.killpg(process.pid, signal.SIGINT)  # a terminal tells the workers too
    (line,) = process.communicate(timeout=60)[1].splitlines()
    assert (process.returncode, line[:7]) == (130, "stopped")


def test_two_runs_into_one_folder_leave_it_whole(write, start, expected):
    runs = [
        start("dragkite", "run", write(STUDY, "long.yaml"), "--out", "out", "--no-plots", "--jobs", 1) for _ in "ab"
    ]
    assert [run.wait(timeout=180) for run in runs] == [0, 0]
    assert json.loads(Path("out/result.json").read_text()) == expected
    assert points_saved() == 25


def test_only_the_same_inputs_data_and_version_reuse_points(write, monkeypatch):
    solved, solve = [], sweep.solve_point
    monkeypatch.setattr(sweep, "solve_point", lambda *point: (solved.append(1), solve(*point))[1])

    def newly_solved(**changes):
        solved.clear()
        dk.run(
            "optimize_small_biplane", SHORT | {"site.wind_data": "wind.csv"} | changes, out="out", plots=False, jobs=1
        )
        return len(solved)

    wind = "speed 10 m (m/s),speed 200 m (m/s)\n" + "".join(f"{n / 10},{n / 8}\n" for n in range(150))
    write(wind, "wind.csv")
    assert (newly_solved(), newly_solved()) == (3, 0)
    write(wind + "5,6\n", "wind.csv")
    assert newly_solved() == 3
    monkeypatch.setattr(journal, "__version__", "0.0.0")
    assert newly_solved() == 3
    assert newly_solved(rotors={"count": 10}) == 3


def test_point_that_raises_or_kills_its_worker_is_recorded_and_the_rest_go_on():
    def task(index):
        return os._exit(1) if index == 1 else {"value": 1 / (index - 2)}

    with workers.runner(2, None, print) as run:
        found = dict(run(task, [0, 1, 2, 3]))
    assert (found[0], found[3]) == ({"value": -0.5}, {"value": 1})
    assert "died" in found[1]["error"]
    assert "ZeroDivisionError" in found[2]["error"]


@pytest.fixture
def cluster(start):
    """Start a scheduler and some workers on this machine alone, and return its address and their processes."""
    from distributed import Client

    def call(size):
        port = free_port()
        address = f"tcp://127.0.0.1:{port}"
        local = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
        Path("elsewhere").mkdir()
        quiet = {"env": os.environ | {"DASK_LOGGING__DISTRIBUTED": "error"}, "cwd": "elsewhere"}
        start("distributed.cli.dask_scheduler", *local, "--port", port, **quiet)
        worker = ("distributed.cli.dask_worker", address, *local, "--nthreads", 1, "--no-nanny")
        crew = [start(*worker, **quiet) for _ in range(size)]
        with Client(address, timeout=90) as client:
            client.wait_for_workers(size, timeout=90)
        return address, crew

    return call


def test_cluster_whose_last_worker_dies_ends_in_one_line_and_keeps_its_points(write, cluster, cli, monkeypatch):
    address, (worker,) = cluster(1)
    add = journal.Journal.add
    monkeypatch.setattr(journal.Journal, "add", lambda *point: (add(*point), worker.kill()))
    monkeypatch.setattr(workers, "_REJOIN_SECONDS", 1)
    finished = cli("run", write(STUDY, "long.yaml"), "--out", "out", "--no-plots", "--scheduler", address)
    (line,) = [line for line in finished.err.splitlines() if not line.startswith("long: ")]
    assert finished.status == 1
    assert "no workers left" in line
    assert points_saved() >= 1


def test_cluster_loses_nothing_when_a_worker_is_killed(write, start, cluster, expected):
    address, crew = cluster(2)
    run = start("dragkite", "run", write(STUDY, "long.yaml"), "--out", "out", "--no-plots", "--scheduler", address)
    wait_for(lambda: points_saved() >= 3)
    crew[0].kill()
    assert points_saved() < 25
    assert run.wait(timeout=180) == 0
    assert json.loads(Path("out/result.json").read_text()) == expected


def test_cluster_gets_overrides_definitions_and_tables(write, cluster, utility):
    polar = write("CL,CD\n" + "".join(f"{lift},{0.02 + 0.005 * lift**2}\n" for lift in range(6)), "polar.csv")
    own = {"override.tether_mass": lambda plant, result: 30 * plant["wing.span"], "define.twice": "= 2 * tether_mass"}
    study = utility.replace(own | {"wing.polar": polar, "sweep.wing.span": [30, 40], "optimize.seed": 0})
    polar.unlink()
    assert list(dk.run(study, scheduler=cluster(1)[0]).tables["sweep"]["twice"]) == [1800, 2400]


def test_cluster_designs_for_a_confidence_as_this_machine_does(cluster):
    asked = {"sweep.optimize.confidence": [0.6, 0.9], "optimize.limits.annual_energy.min": "8 GWh"}
    here = dk.run("optimize_utility_biplane", asked, jobs=1).points
    assert dk.run("optimize_utility_biplane", asked, scheduler=cluster(1)[0]).points == here
    assert here[0]["objective"] > here[1]["objective"]


def test_unreachable_scheduler_gets_a_clear_error(cli):
    finished = cli("run", "sweep_span", "--scheduler", f"tcp://127.0.0.1:{free_port()}")
    assert finished.status == 2
    assert "no Dask scheduler" in finished.err


def test_study_for_a_worker_carries_its_wind_data(write):
    import pickle

    from dragkite.study.grid import Grid

    path = write("speed 10 m (m/s),speed 200 m (m/s)\n6,8\n9,12\n", "wind.csv")
    grid = Grid(spec_of(dk.load("utility_biplane").replace({"sweep.site.wind_data": [path]})))
    sent, energy = pickle.dumps(grid), dk.evaluate(dk.Plant(grid.plant(0))).annual_energy
    path.unlink()
    assert sweep.solve_point(pickle.loads(sent), 0)["results"]["annual_energy"] == energy
