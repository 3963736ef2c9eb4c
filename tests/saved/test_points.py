"""A sweep's points, as a table and as they are read again."""

from pathlib import Path

import numpy as np

import dragkite as dk
from dragkite.saved import record
from dragkite.study.points import Points


def test_variable_has_a_column_though_it_never_moves_or_no_point_has_it():
    points = Points(2, {})
    points.variables = ["at_bound", "of_a_failed_case"]
    for index in range(2):
        points.put(index, {"parameters": {"at_bound": 40.0, "fixed": 1.0, "moving": float(index)}})
    table = points.table()
    assert list(table) == ["feasible", "at_bound", "moving", "of_a_failed_case", "reason"]
    assert np.isnan(table["of_a_failed_case"]).all()


def test_saved_sweep_knows_its_variables():
    dk.run("optimize_utility_biplane", {"sweep.wing.span": [35, 40]}, out="out", plots=False, jobs=1)
    assert record.read(Path("out")).points.table()["wing.aspect_ratio"].tolist() == [40, 40]
