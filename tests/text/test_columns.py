"""Small tables as people save them."""

import numpy as np
import pytest

from dragkite.core.errors import InputError
from dragkite.text import columns


def meaning(header):
    return {"x": "width", "y": "depth"}.get(header.split(" [")[0])


def read(text):
    table = columns.read(text, meaning, ["width", "depth"], "x,y")
    return [table.numbers(table.only(table.having(name))).tolist() for name in ("width", "depth")]


@pytest.mark.parametrize(
    "text",
    [
        "x,y\n0.5,1200\n-2,3\n",
        "y\tx\n1200\t0,5\n3\t-2",
        "sep=;\nx;y;\n0,5;1.200;\n;;\n-2;3;\n",
        "sep=:\nx:y\n0.5:1200\n-2:3",
        '"x","y"\n"0.5","1,200"\n"-2","3"',
        'x,y\n"0,5",1 200\n-2,3',
        "A table of x and y\nRun,7\n\nx,y\n# checked\n.5,1.2e3 # twice\n\n-2,+3\nEnd of the table\n",
        "x y\nx y\n0.5 1200\n-2 3",
        "  x    y   Top note\n ---- ---- ----\n 0.5 1200 1 2 3\n -2 3 1 2 3",
        "# x y\n0.5 1200\n-2 3",
        "x [m] y [m]\n0,5 1200\n-2 3",
        "note,x,y\n,m,m\na,0.5,1200\nb,-2,3",
        "x,y\n0.5,1200.0,7.0\n-2.0,3.0,7.0",
    ],
)
def test_layout_does_not_change_the_numbers(text):
    assert read(text) == [[0.5, -2], [1200, 3]]


def test_a_second_header_row_gives_the_units():
    table = columns.read("x;y\n(m);ft\n1;2", meaning, ["width"], "x")
    assert [column.header for column in table.columns] == ["x [m]", "y [ft]"]


def test_gaps_are_nan():
    assert np.isnan(read("x,y\n1,\n2,NaN\n3,#N/A\n4")[1]).all()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no header that names the width and the depth"),
        ("1,2\n3,4", "such as 'x,y'"),
        ("Run number x y\n1 2 3", "no header"),
        ("x;y\n1;1,200", "line 2: '1,200' under 'y' could be 1.2 or 1200"),
        ("x;y\n1;1.200", "could be 1.2 or 1200"),
        ("x,y\n0,5,1,5", "line 2: has 4 cells in place of 2"),
        ("x y z\n1 2 3\n4 6", "line 3: has 2 cells in place of 3"),
        ("x,y\n1,2\n3,four", "line 3: 'four' under 'y' is not a number"),
        ("x,y\n1,1e999", "is not a number"),
        ("x,y,y\n1,2,3", "'y' and 'y' could each be the depth"),
        ("x,y\n1,2\n\nx,y\n3,4", "line 4: a second table"),
    ],
)
def test_doubt_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
