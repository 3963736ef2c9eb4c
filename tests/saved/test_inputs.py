"""A results folder keeps what studies read, and knows whose results it holds."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest

import dragkite as dk
from dragkite.saved import manifest

DESIGN, WIND = Path("out/design.yaml"), Path("out/wind_resource.yml")
INTO_OUT = ("--out", "out", "--no-plots")


@pytest.fixture
def site(cli, write):
    """Describe a made-up wind file into `out`."""

    def call(seed=0):
        speeds = np.random.default_rng(seed).uniform(4, 14, (300, 1)) * [1, 1.1, 1.2]
        rows = "".join(f"{a:.2f},{b:.2f},{c:.2f}\n" for a, b, c in speeds)
        path = write("speed 50 m (m/s),speed 100 m (m/s),speed 200 m (m/s)\n" + rows, "wind.csv")
        return cli("site", path, "--shapes", 1, *INTO_OUT).status

    return call


@pytest.mark.parametrize("named", ["out/design.yaml", "child.yaml"])
@pytest.mark.parametrize("copied", [False, True], ids=["with its manifest", "without"])
@pytest.mark.slow
def test_design_that_a_run_reads_from_its_own_folder_stays(cli, write, named, copied):
    cli("run", "utility_biplane", *INTO_OUT)
    if copied:
        Path("out", manifest.NAME).unlink()
    write("extends: out/design.yaml", "child.yaml")
    before = DESIGN.read_bytes()
    for span in (30, 35):
        finished = cli("run", named, "--set", f"wing.span={span}", *INTO_OUT)
        assert (finished.status, DESIGN.read_bytes()) == (0, before)
        assert "the new one is design.new.yaml" in finished.err
        assert dk.load("out/design.new.yaml")["wing.span"] == span
    cli("run", "small_biplane", *INTO_OUT)
    assert Path("out/design.input-1.yaml").read_bytes() == before
    assert not Path("out/design.new.yaml").exists()


@pytest.mark.parametrize("way", ["built_for", "a parent of built_for", "a parent that decides nothing"])
def test_file_stays_however_little_of_it_a_run_uses(cli, write, way):
    cli("run", "utility_biplane", *INTO_OUT)
    before = DESIGN.read_text("utf-8")
    write("extends: out/design.yaml", "between.yaml")
    studies = {
        "built_for": "extends: small_biplane\nbuilt_for: out/design.yaml",
        "a parent of built_for": "extends: small_biplane\nbuilt_for: between.yaml",
        "a parent that decides nothing": "extends: out/design.yaml\n" + before.replace("span: 40 m", "span: 39 m"),
    }
    assert "the new one is design.new.yaml" in cli("run", write(studies[way]), *INTO_OUT).err
    assert DESIGN.read_text("utf-8") == before


def test_reference_curve_in_the_folder_stays(cli):
    cli("run", "utility_biplane", *INTO_OUT)
    before = Path("out/power_curve.csv").read_bytes()
    finished = cli("run", "small_biplane", "--set", "plot.reference=out/power_curve.csv", *INTO_OUT)
    assert "the new one is power_curve.new.csv" in finished.err
    assert Path("out/power_curve.csv").read_bytes() == before


def test_design_that_comes_out_the_same_needs_no_copy_and_no_warning(cli):
    cli("run", "utility_biplane", "--set", "name=mine", *INTO_OUT)
    assert cli("run", DESIGN, *INTO_OUT).err == ""
    assert cli("run", "utility_biplane", "--set", "name=mine", *INTO_OUT).err == ""
    assert list(Path("out").glob("*.yaml")) == [DESIGN]


@pytest.mark.slow
def test_site_and_run_take_turns_in_one_folder_and_the_wind_file_lasts(cli, site):
    assert site() == 0
    assert cli("run", "utility_biplane", *INTO_OUT).status == 0
    assert (WIND.exists(), Path("out/profile.csv").exists()) == (True, False)
    assert site() == 0


@pytest.mark.parametrize("use", ["site.wind_data=%s", "sweep.site.wind_data=[%s]", "cases.a.site.wind_data=%s"])
@pytest.mark.slow
def test_wind_file_that_a_study_used_is_set_aside_when_another_takes_its_name(cli, site, use):
    site()
    before = WIND.read_bytes()
    assert cli("run", "utility_biplane", "--set", use % WIND.as_posix(), *INTO_OUT).status == 0
    assert site(seed=1) == 0
    assert Path("out/wind_resource.input-1.yml").read_bytes() == before != WIND.read_bytes()


def test_edited_file_that_outlasts_a_run_is_still_known_to_the_next(cli, write):
    cli("run", "utility_biplane", *INTO_OUT)
    write("edited", "out/power_curve.csv")
    cli("run", "utility_biplane", "--set", "sweep.wing.span=[30, 40]", *INTO_OUT)
    assert cli("run", "utility_biplane", *INTO_OUT).status == 0
    assert Path("out/power_curve.edited-1.csv").read_text() == "edited"


@pytest.mark.slow
def test_study_that_replaces_the_results_of_another_file_names_it(cli, write):
    first, second = (write("extends: utility_biplane", f"{folder}/study.yaml") for folder in "ab")
    assert [cli("run", first, "--no-plots").err for _ in range(2)] == ["", ""]
    cli("plot", "results/study")
    assert (
        f"warning: {Path('results/study')} holds the results of {first.resolve()}"
        in cli("run", second, "--no-plots").err
    )
    assert "study.yaml" not in Path("results/study/result.json").read_text()
    with pytest.warns(UserWarning, match="holds the results of"):
        dk.run(first, out="results/study", plots=False)


def test_study_that_was_moved_is_no_other_file(cli, write):
    cli("run", write("extends: utility_biplane", "a/study.yaml"), "--no-plots")
    shutil.move("a", "b")
    assert cli("run", "b/study.yaml", "--no-plots").err == ""


def test_manifest_of_the_first_release_still_tells_edited_files_from_stale_ones(cli, write):
    cli("run", "utility_biplane", *INTO_OUT)
    write(json.dumps(manifest.read(Path("out")).files), f"out/{manifest.NAME}")
    write("edited", DESIGN)
    assert cli("run", "utility_biplane", "--set", "sweep.wing.span=[30, 40]", *INTO_OUT).status == 0
    assert Path("out/design.edited-1.yaml").read_text() == "edited"
    assert not Path("out/power_curve.csv").exists()
