"""Saved results are whole, and harm nothing."""

import errno
import json
import os
import shutil
import signal
from pathlib import Path

import pytest

import dragkite as dk
from dragkite.core.version import RESULT_FORMAT
from dragkite.saved import folder

SAMPLES = Path(__file__).parents[1] / "samples"


def snapshot(root):
    return {path: path.read_bytes() for path in Path(root).rglob("*") if path.is_file()}


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
@pytest.mark.parametrize("survivors", [0, 2, 5])
@pytest.mark.slow
def test_full_disk_or_interrupt_leaves_the_old_results_as_they_were(cli, monkeypatch, failure, survivors):
    cli("run", "utility_biplane", "--out", "out", "--no-plots")
    before, calls = snapshot("out"), iter(range(survivors))

    def failing(_):
        if next(calls, None) is None:
            raise failure

    monkeypatch.setattr(os, "fsync", failing)
    finished = cli("run", "small_biplane", "--out", "out", "--no-plots")
    assert finished.status == (1 if isinstance(failure, OSError) else 130)
    assert snapshot("out") == before


@pytest.mark.usefixtures("ctrl_c")
def test_ctrl_c_during_the_renames_waits_until_all_are_done(monkeypatch):
    replace = Path.replace
    monkeypatch.setattr(Path, "replace", lambda *paths: (signal.raise_signal(signal.SIGINT), replace(*paths)))
    with pytest.raises(KeyboardInterrupt), folder.opened(Path("out"), print) as opened:
        opened.write([("a", b"1"), ("b", b"2")])
    assert [Path("out", name).read_text() for name in "ab"] == ["1", "2"]


def test_other_peoples_files_are_neither_deleted_nor_overwritten(cli, write):
    write("mine", "out/notes.txt")
    write("mine", "out/figures/own.png")
    assert cli("run", "utility_biplane", "--out", "out", "--no-plots").status == 0
    assert Path("out/notes.txt").read_text() == Path("out/figures/own.png").read_text() == "mine"
    write("mine", "theirs/report.html")
    finished = cli("run", "utility_biplane", "--out", "theirs")
    assert (finished.status, Path("theirs/report.html").read_text()) == (2, "mine")
    assert "report.html, which dragkite did not write" in finished.err


def test_edited_result_is_kept_and_stale_ones_go(write):
    dk.run("utility_biplane", out="out", plots=False)
    write("edited", "out/design.yaml")
    dk.run("utility_biplane", {"sweep.wing.span": [30, 40]}, out="out", plots=False)
    assert Path("out/design.edited-1.yaml").read_text() == "edited"
    assert not Path("out/power_curve.csv").exists()


def test_results_hold_the_inputs_the_seed_and_the_version():
    dk.run("optimize_small_biplane", {"optimize.seed": 7}, out="out", plots=False)
    saved = json.loads(Path("out/result.json").read_text())
    assert (saved["format"], saved["version"], saved["optimization"]["seed"]) == (1, dk.__version__, 7)
    assert saved["parameters"]["wing.span"] == 4


def test_nothing_is_written_without_out():
    dk.run("optimize_small_biplane")
    assert not list(Path().iterdir())


def test_every_format_has_samples():
    assert {path.name for path in SAMPLES.iterdir()} == {f"format_{n}" for n in range(1, RESULT_FORMAT + 1)}


@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("*/*")), ids=lambda path: f"{path.parent.name}-{path.name}")
@pytest.mark.slow
def test_saved_results_of_a_release_still_open(cli, sample):
    shutil.copytree(sample, "old")
    assert cli("plot", "old").status == 0
    assert "<img" in Path("old/report.html").read_text("utf-8")
    saved = json.loads(Path("old/result.json").read_text())
    if saved["kind"] == "sweep":
        assert [p["objective"] for p in dk.run("old/design.yaml", jobs=1).points] == pytest.approx(
            [p["objective"] for p in saved["points"]], rel=1e-5
        )
    elif saved["kind"] != "site":
        result = dk.evaluate(dk.load("old/design.yaml"))
        corrected = saved.get("concept") == "pumping"
        assert result.annual_energy == pytest.approx(saved["results"]["annual_energy"], rel=0.03 if corrected else 1e-9)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('{"format": 99, "generator": "dragkite"}', "upgrade"),
        ('{"format": 1, "generator": "dragkite"}', "damaged"),
        ('{"format": 1', "not valid JSON"),
        ("[]", "not written by dragkite"),
    ],
)
def test_plot_refuses_what_it_cannot_read(cli, write, content, words):
    write(content, "out/result.json")
    finished = cli("plot", "out")
    assert finished.status == 2
    assert words in finished.err
