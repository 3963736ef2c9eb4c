"""`dragkite plot --quantities`."""

from pathlib import Path

import pytest

import dragkite as dk

SWEEP = {"sweep.wing.span": [30, 40], "define.my_share": "= tether_mass / max_airborne_mass"}


def snapshot():
    return {path: path.read_bytes() for path in Path("out").rglob("[!.]*") if path.is_file()}


@pytest.mark.parametrize(
    ("changes", "names", "file", "title"),
    [
        (SWEEP, "my_share, Tether_Mass", "sweep-my_share-tether_mass", "My share"),
        ({}, "induction", "power_curve-induction", "Induction"),
    ],
)
@pytest.mark.slow
def test_other_quantities_get_a_further_figure_and_nothing_is_lost(cli, write, changes, names, file, title):
    dk.run("utility_biplane", changes, out="out", plots=False)
    write("an earlier figure", "out/figures/sweep.png")
    before = snapshot()
    finished = cli("plot", "out", "--quantities", names, "--format", "svg")
    assert (finished.status, f"{file}.png" in finished.out) == (0, True)
    assert title in Path(f"out/figures/{file}.svg").read_text("utf-8")
    assert before.items() < snapshot().items()


@pytest.mark.parametrize(("names", "words"), [("tether_mas", "did you mean tether_mass"), (",", "takes names")])
def test_unknown_name_is_refused_with_those_that_were_saved(cli, names, words):
    dk.run("utility_biplane", SWEEP, out="out", plots=False)
    before = snapshot()
    finished = cli("plot", "out", "--quantities", names)
    assert (finished.status, snapshot()) == (2, before)
    assert words in " ".join(finished.err.split())
    assert "my_share" in finished.err
