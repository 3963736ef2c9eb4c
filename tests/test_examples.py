"""The example notebook runs, and IPython can show what its cells give."""

from pathlib import Path

import nbformat
import pytest
from IPython.core.formatters import DisplayFormatter

pytestmark = pytest.mark.slow

NOTEBOOK = Path(__file__).parents[1] / "examples/own_kite.ipynb"


def last_value(source, names):
    """Run a cell, whose last line is an expression."""
    statements, _, last = source.rpartition("\n")
    exec(statements, names)
    return eval(last, names)


def test_notebook_runs_and_shows_tables_and_pictures(capsys):
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    nbformat.validate(notebook)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs or cell.execution_count for cell in cells)
    names = {}
    for value in [last_value(cell.source, names) for cell in cells]:
        kind = {"Figure": "image/png", "Description": "text/plain", "NoneType": "text/plain"}
        assert kind.get(type(value).__name__, "text/html") in DisplayFormatter().format(value)[0]
    assert "Traceback" not in "".join(capsys.readouterr())
