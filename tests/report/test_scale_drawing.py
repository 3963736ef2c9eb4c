"""The plant's drawing is to scale."""

import numpy as np
from pytest import approx

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.report import scale_drawing
from dragkite.report.document import Document
from dragkite.saved.documents import design_record
from dragkite.study.evaluation import evaluate
from tests import closed


def drawn(source):
    plant = spec_of(dk.load(source))
    return scale_drawing.of(Document(design_record("design", plant, evaluate(plant), {})))


def points(found, label):
    (outline,) = [outline for outline in found.outlines if outline.label.startswith(label)]
    return np.column_stack(outline[1:4])


def test_drag_plant_has_its_tether_span_and_loop():
    found, result = drawn(closed.PLANTS["biplane"]), dk.evaluate(dk.load(closed.PLANTS["biplane"]))
    assert np.linalg.norm(np.diff(points(found, "tether"), axis=0)) == approx(342)
    assert np.linalg.norm(np.diff(points(found, "kite"), axis=0), axis=1).max() == approx(33)
    assert np.ptp(points(found, "loop")[:, 1]) == approx(200)
    assert (points(found, "loop")[:, 2].min(), points(found, "loop")[:, 2].max()) == approx(
        (result.loop_bottom, result.loop_top)
    )
    assert np.interp(30, found.heights, found.wind) == approx(5.5, 0.01)


def test_turbine_beside_a_plant_of_5_mw_is_the_reference_turbine():
    found = drawn({"extends": "offshore_biplane", "powertrain.rated_power": 5e6})
    assert points(found, "turbine of 5 MW")[:, 2].max() == approx(90, 0.01)


def test_pumping_plant_has_its_cycle_and_a_turbine_stands_alone():
    assert points(drawn("kitepower_v3"), "reeling out")[0, 2] == approx(100)
    assert not [outline for outline in drawn("turbine_5mw").outlines if outline.role == "turbine"]
