"""A sweep's points, as a table and as they are read again."""

import json
import tracemalloc
from pathlib import Path

import numpy as np
import pytest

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


def saved_map(side):
    axis = {"from": 20, "to": 60, "points": side}
    changes = {"sweep": {"wing.span": axis, "wing.aspect_ratio": axis}, "cases": {"only": {}}}
    dk.run("utility_biplane", changes, out="out", plots=False)
    return Path("out/result.json")


@pytest.mark.slow
def test_reading_a_large_sweep_takes_less_memory_than_its_file():
    path = saved_map(150)
    tracemalloc.start()
    points = record.read(path.parent).points
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert points.size == 150**2
    assert peak < path.stat().st_size / 2


@pytest.mark.parametrize("indent", [None, 2, 4])
def test_sweep_reads_the_same_however_an_editor_laid_it_out(indent):
    path = saved_map(3)
    text = path.read_text()
    assert "".join(record.read(path.parent).json_text()) == text
    path.write_text(json.dumps(json.loads(text), indent=indent))
    assert "".join(record.read(path.parent).json_text()) == text


def test_sweep_that_is_cut_off_between_two_points_is_refused():
    path = saved_map(3)
    path.write_text("".join(path.read_text().splitlines(keepends=True)[:-4]))
    with pytest.raises(dk.InputError, match="not valid JSON"):
        record.read(path.parent)
