"""Power curves from files, beside ours."""

import numpy as np
import pytest

import dragkite as dk


@pytest.mark.parametrize("name", ["turbine_5mw", "utility_biplane", "site_synthetic"])
@pytest.mark.slow
def test_our_own_saved_curve_gives_our_own_energy(name):
    dk.run(name, out="out", plots=False)
    found = dk.run(name, {"plot.reference": "out/power_curve.csv"})
    assert found.reference_curves[0]["annual_energy"] == pytest.approx(found.result.annual_energy, rel=2e-3)


@pytest.mark.slow
def test_curve_at_another_height_is_moved_by_the_shear_and_an_early_end_is_warned_of(cli, write):
    write("Wind speed at 90 m [m/s];Power [kW]\n4;1000\n6;1000\n10;1000\n", "data/flat.csv")
    path = write("extends: utility_biplane\nplot.reference: flat.csv", "data/plant.yaml")
    saved = cli("run", path, "--json", "--out", "out").document
    start, end = np.exp(-np.pi / 4 * (np.array([4, 10]) / (5.5 * np.log(900) / np.log(300))) ** 2)
    assert saved["reference_curves"][0]["annual_energy"] == pytest.approx(8760 * 1000 * 0.98 * (start - end))
    assert "flat.csv ends at 10 m/s" in saved["warnings"][0]


def test_file_that_is_no_power_curve_is_refused_with_its_place(write):
    write("a,b\n1,2\n", "bad.csv")
    with pytest.raises(dk.InputError, match=r"plant.yaml:2: plot.reference: .*bad.csv: "):
        dk.load(write("extends: utility_biplane\nplot.reference: bad.csv"))
