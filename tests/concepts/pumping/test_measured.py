"""The mean of 44 measured cycles. docs/pumping.md has their credit, and says why this is no validation."""

import pytest

from docs.generate import measured

FIGURES = measured.figures()
MEAN = FIGURES["mean_cycle"]


def test_wind_that_explains_the_reel_out_also_explains_the_reel_in():
    assert measured.of_mean_cycle(MEAN).in_power == pytest.approx(MEAN["in_power"], rel=0.1)


def test_figures_of_the_validation_page_are_those_of_this_model():
    now = list(measured.of_mean_cycle(MEAN))
    assert now == pytest.approx(FIGURES["mean_cycle_modelled"], rel=1e-3), "run benchmarks/measured_cycles.py"
