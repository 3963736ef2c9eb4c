"""The tables that a notebook shows."""

import numpy as np
import pytest

import dragkite as dk
from dragkite.api.notebook import shown
from dragkite.core.quantity import Quantity

MARKUP = "<img src=x> & co"


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (3974123.4, "3,974,123 W"),
        (0.123456, "0.12346 W"),
        (np.nan, "n/a"),
        (None, "n/a"),
        ("auto", "auto"),
        (True, "True"),
        (np.array([2.0, 2.0]), "2 W"),
        (np.array([[3, np.nan, -1]]), "-1 to 3 W, or n/a"),
    ],
)
def test_value_is_shown_with_its_unit(value, text):
    assert shown(Quantity("", "W", ""), value) == text


def test_users_text_stays_text(utility):
    plant = utility.replace({"name": MARKUP, "description": MARKUP})
    best = dk.optimize(plant, variables={"tether.length": (200, 600)})
    for thing in (plant, best, dk.run(plant), dk.run(plant, {"cases": {MARKUP: {}}})):
        assert "<img" not in thing._repr_html_()
        assert "&lt;img src=x&gt; &amp; co" in thing._repr_html_()
    assert f"{best.plant['tether.length']:.5g} m" in best._repr_html_()


def test_batch_shows_its_ranges_and_what_fails(utility):
    many = utility.replace({"tether.length": np.array([utility["tether.length"], 5000])})
    assert " to 5,000 m" in many._repr_html_()
    assert "1 of 2 are feasible" in dk.evaluate(many)._repr_html_()
    assert "Condition that fails" in dk.evaluate(many)._repr_html_()
    assert "Condition that fails" not in dk.evaluate(utility)._repr_html_()
