"""A kite that is given more mass than its design allows."""

import pytest

import dragkite as dk


def test_run_says_that_the_mass_is_too_high_and_changes_no_result(cli):
    finished = cli("run", "makani_m600", "--set", "simulation.kite_mass=5 t", "--json", "--no-plots")
    assert "simulation.kite_mass of 5000 kg is too high" in finished.err
    assert "at most 1424.5" in finished.document["warnings"][0]  # Bauer 2021 gives 1,424.59 kg
    assert (finished.status, finished.document["results"]) == (0, dk.run("makani_m600").results)


def test_more_than_the_whole_allowed_mass_is_too_high():
    (note,) = dk.run("utility_biplane", {"simulation.mass_fraction": 1.2}).warnings
    assert "mass_fraction of 1.2 is too high" in note


@pytest.mark.parametrize("name", ["makani_wing7", "makani_m600", "makani_m5"])
def test_makanis_kites_are_light_enough(name):
    assert dk.run(name).warnings == []
