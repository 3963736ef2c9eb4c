import io
import subprocess
import sys
import threading
from pathlib import Path
from unittest.mock import Mock

import pytest

import dragkite as dk
from dragkite.api import tasks
from dragkite.core.concept import Concept
from dragkite.plant.loading import shipped
from dragkite.report import catalogue, terminal
from dragkite.report.figures import drawing


@pytest.mark.slow
def test_main_job_prints_a_summary_and_fills_its_folder(cli):
    finished = cli("run", "optimize_utility_biplane", "--format", "pdf")
    assert finished.status == 0
    for words in ("26,888.8", "at its upper bound", "Angular speed is at most 20 deg/s", "hover after a rotor fails"):
        assert words in finished.out
    folder = Path("results/optimize_utility_biplane")
    figures = {
        f"figures/{name}.{kind}"
        for name in ("plant", "power_curve", "tether", "shares", "convergence")
        for kind in ("png", "pdf")
    }
    saved = {path.relative_to(folder).as_posix() for path in folder.rglob("[!.]*.*")}
    assert saved == {"result.json", "design.yaml", "power_curve.csv", "report.html", *figures}


def test_json_is_exactly_the_saved_document_with_null_where_nothing_applies(cli):
    finished = cli("run", "makani_wing7", "--json", "--no-plots", "--out", "out", "--set", "Wing.Span = 8,1 m")
    assert finished.out == Path("out/result.json").read_text()
    assert finished.document["results"]["max_airborne_mass_hover_fault"] is None
    assert finished.document["parameters"]["wing.span"] == 8.1


@pytest.mark.slow
def test_plot_draws_again_without_computing(cli, monkeypatch):
    cli("run", "utility_biplane", "--no-plots", "--out", "out")
    monkeypatch.setattr(Concept, "design", None)
    assert cli("plot", "out").status == 0
    assert Path("out/figures/power_curve.png").exists()


def test_several_studies_get_an_index(cli):
    assert cli("run", "makani_m*", "--no-plots", "--out", "all").status == 0
    index = Path("all/index.html").read_text("utf-8")
    assert all(
        f'href="{name}/report.html"' in index and Path("all", name, "report.html").exists()
        for name in ("makani_m5", "makani_m600")
    )


def test_list_has_a_line_on_everything_shipped(cli):
    lines = {line.split()[0]: line.split()[1:] for line in cli("list").out.splitlines() if line.startswith(" ")}
    assert lines.keys() == shipped().keys()
    assert all(lines.values())


def test_new_writes_a_complete_file_and_never_overwrites(cli):
    assert cli("new", "mine.yaml", "--from", "makani_wing7").status == 0
    text = Path("mine.yaml").read_text("utf-8")
    assert "extends" not in text
    assert "# Span of each wing (b)" in text
    assert dk.load("mine.yaml").parameters == dk.load("makani_wing7").parameters
    assert cli("new", "mine.yaml").status == 2
    assert Path("mine.yaml").read_text("utf-8") == text


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("run nothing", "neither a file nor a shipped name"),
        ("run utility_biplane --set wing.span", "not KEY=VALUE"),
        ("run utility_biplane --set wing.spam=3", "--set: wing.spam"),
        ("run utility_biplane --jobs 0", "jobs"),
        ("run utility_biplane small_biplane --json", "one document"),
        ("fly utility_biplane --wind -3", "wind"),
        ("site nothing.csv", "cannot be read"),
        ("plot nothing", "cannot be read"),
    ],
)
def test_bad_arguments_exit_2(cli, arguments, words):
    finished = cli(*arguments.split())
    assert (finished.status, finished.out) == (2, "")
    assert words in finished.err


@pytest.mark.parametrize("arguments", [["-c", "import dragkite"], ["-m", "dragkite", "--help"]])
@pytest.mark.slow
def test_import_and_help_load_no_slow_library(arguments):
    log = subprocess.run(
        [sys.executable, "-X", "importtime", *arguments], capture_output=True, text=True, check=True
    ).stderr
    loaded = {line.rpartition("|")[2].strip().partition(".")[0] for line in log.splitlines()}
    assert "dragkite" in loaded
    assert not loaded & {"matplotlib", "cma", "pint", "scipy", "pandas", "numba", "sklearn", "distributed"}


@pytest.mark.parametrize(("file", "typed"), [("~$study.yaml", "~$study.yaml"), ("study.yaml", "**.yaml")])
def test_tilde_that_names_no_user_and_double_star_are_read_as_meant(cli, write, file, typed):
    write("extends: utility_biplane", file)
    assert cli("run", typed, "--no-plots", "--out", "~results").status == 0
    assert Path("~results/result.json").exists()


def test_wind_file_may_start_with_a_tilde(cli, write):
    write("speed 10 m (m/s),speed 200 m (m/s)\n6,8\n9,12\n", "~wind.csv")
    assert dk.load("utility_biplane").replace({"site.wind_data": "~wind.csv"})
    assert cli("site", "~nothing.csv").status == 2


def test_every_command_finds_the_home_folder(cli, monkeypatch, tmp_path):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path / "home"))
    assert cli("new", "~/mine").status == 0
    assert cli("run", "~/m*.yaml", "small_biplane", "--no-plots", "--out", "~/all").status == 0
    assert Path("home/all/index.html").exists()
    assert [path.name for path in Path().iterdir()] == ["home"]


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("run optimize_small_biplane --no-plots", " ohm"),
        ("run utility_biplane --no-plots --set name=風", "\\u98a8"),
        ("run utility_biplane --no-plots --set name=Ω --json", '"name": "\\u03a9"'),
        ("run utility_biplane --set tether.resistance=-1Ω", "ohm"),
        ("run --help", "--no-plots"),
        ("list", "utility_biplane"),
    ],
)
def test_console_with_few_characters_gets_readable_text(cli, monkeypatch, encoding, arguments, words):
    stream = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        patch.setattr(sys, "stderr", stream)
        assert cli(*arguments.split()).status in (0, 2)
    text = stream.buffer.getvalue().decode(encoding)
    assert words in text
    assert "?" not in text


def test_summary_is_printed_before_figures_are_drawn_and_the_folder_is_named_last(cli, capsys, monkeypatch):
    printed = []
    monkeypatch.setattr(drawing, "draw_all", lambda *_: printed.append(capsys.readouterr().out) or [])
    finished = cli("run", "utility_biplane", "--out", "out")
    assert "Feasible" in printed[0]
    assert finished.out.startswith("Saved in out")


def test_results_are_saved_though_nobody_reads_the_summary(cli, monkeypatch):
    monkeypatch.setattr(terminal, "summary", Mock(side_effect=BrokenPipeError))
    cli("run", "utility_biplane", "--out", "out", "--no-plots")
    assert Path("out/result.json").exists()


def test_one_study_is_drawn_while_the_next_is_computed(cli, monkeypatch):
    meeting, run_plant = threading.Barrier(2, timeout=60), tasks.run_plant

    def meet(name, wanted):
        if name == wanted:
            meeting.wait()
        return []

    monkeypatch.setattr(drawing, "draw_all", lambda saved, *_: meet(saved["name"], "makani_m5"))
    monkeypatch.setattr(tasks, "run_plant", lambda study, how: meet(study.name, "makani_m600") or run_plant(study, how))
    finished = cli("run", "makani_m5", "makani_m600")
    starts = [line.split()[0] for line in finished.out.splitlines() if line.startswith(("makani", "Saved", "Index"))]
    assert (finished.status, starts) == (0, ["makani_m5", "Saved", "makani_m600", "Saved", "Index"])


def test_finished_study_is_saved_when_the_next_is_interrupted(cli, monkeypatch):
    run_plant = tasks.run_plant

    def first_only(study, options):
        if study.name != "makani_m5":
            raise KeyboardInterrupt
        return run_plant(study, options)

    monkeypatch.setattr(tasks, "run_plant", first_only)
    assert cli("run", "makani_m5", "makani_m600", "--no-plots").status == 130
    assert Path("results/makani_m5/result.json").exists()


def test_list_is_grouped_and_a_word_filters_it(cli):
    out = cli("list", "Pumping").out
    assert out.index("Plants") < out.index("kitepower_v3") < out.index("Optimizations") < out.index("cheapest_pumping")
    assert "utility_biplane" not in out
    assert cli("list", "zeppelin").out == "Nothing that is shipped mentions zeppelin.\n"
    on_screen = "\n".join(catalogue.lines("", brief=True))
    assert "sweep_span" not in on_screen
    assert "`dragkite list sweeps` shows all" in on_screen
