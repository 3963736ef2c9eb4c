"""What keeps the concepts apart from the rest. import-linter holds the layers."""

import graphlib
import re
from pathlib import Path

import grimp
import pytest

import dragkite as dk
from dragkite import concepts
from dragkite.costs.results import ECONOMICS, POWER
from dragkite.plant import keys

PACKAGE = Path(dk.__file__).parent


@pytest.mark.parametrize("folder", ["study", "saved", "text"])
def test_folder_names_no_concept_and_nothing_of_one(folder):
    own = {name for concept in concepts.NAMES for name in keys.of(concept).parameters | keys.of(concept).results}
    shared = ("site.", "economics.", "built_for.", "altitude", *ECONOMICS, *POWER)  # altitude is a key of saved sites
    names = [name for name in (*own, *concepts.NAMES) if not name.startswith(shared)]
    text = "".join(path.read_text("utf-8") for path in (PACKAGE / folder).rglob("*.py"))
    assert re.findall(rf"\b(?:{'|'.join(map(re.escape, names))})\b", text) == []


def test_no_files_import_each_other_in_a_circle():
    graph = grimp.build_graph("dragkite", cache_dir=None)
    order = graphlib.TopologicalSorter({name: graph.find_modules_directly_imported_by(name) for name in graph.modules})
    assert set(order.static_order()) == graph.modules


def test_a_name_has_one_unit_in_all_concepts():
    units = {}
    for concept in concepts.NAMES:
        for name, quantity in keys.of(concept).quantities.items():
            assert units.setdefault(name, quantity.unit) == quantity.unit, name
