"""What keeps the concepts apart from the rest. import-linter holds the layers."""

import graphlib
import re
from collections import Counter
from pathlib import Path

import grimp
import pytest
import yaml

import dragkite as dk
from dragkite import concepts
from dragkite.costs.results import COSTS, ECONOMICS
from dragkite.physics.curve import POWER
from dragkite.plant import keys

PACKAGE = Path(dk.__file__).parent
RELEASED = yaml.safe_load((Path(__file__).parent / "reserved_results.yaml").read_text("utf-8"))


@pytest.mark.parametrize("folder", ["optimize", "parallel", "study", "saved", "text"])
def test_folder_names_no_concept_and_nothing_of_one(folder):
    own = {name for concept in concepts.NAMES for name in keys.of(concept).parameters | keys.of(concept).results}
    shared = (
        "site.",
        "economics.",
        "built_for.",
        "farm.",
        "altitude",
        "spacing",
        *ECONOMICS,
        *COSTS,
        *POWER,
    )  # altitude is also a key of saved sites, and spacing one of sweeps
    names = [name for name in (*own, *concepts.NAMES) if not name.startswith(shared)]
    text = "".join(path.read_text("utf-8") for path in (PACKAGE / folder).rglob("*.py"))
    assert re.findall(rf"\b(?:{'|'.join(map(re.escape, names))})\b", text) == []


def test_saved_names_no_table_of_a_concept():
    known = [keys.of(name).concept for name in concepts.NAMES]
    tables = {name for one in known if one.simulator for name in one.simulator.tables}
    tables |= {name for one in known if one.presentation.details for name in one.presentation.details.names}
    text = "".join(path.read_text("utf-8") for path in (PACKAGE / "saved").rglob("*.py"))
    assert [name for name in tables if f'"{name}"' in text] == []


def test_no_file_lies_loose_at_the_top_and_no_folder_has_more_than_twenty():
    assert {path.name for path in PACKAGE.glob("*.py")} == {"__init__.py", "__main__.py"}
    assert max(Counter(path.parent for path in PACKAGE.rglob("*.py")).values()) <= 20


@pytest.mark.parametrize("concept", RELEASED)
def test_a_released_study_may_have_defined_the_name_of_any_later_result(concept):
    known = keys.of(concept).results
    assert {name for name, quantity in known.items() if quantity.reserved} <= set(RELEASED[concept].split())


def test_no_files_import_each_other_in_a_circle():
    graph = grimp.build_graph("dragkite", cache_dir=None)
    order = graphlib.TopologicalSorter({name: graph.find_modules_directly_imported_by(name) for name in graph.modules})
    assert set(order.static_order()) == graph.modules


def test_a_name_has_one_unit_in_all_concepts():
    units = {}
    for concept in concepts.NAMES:
        for name, quantity in keys.of(concept).quantities.items():
            assert units.setdefault(name, quantity.unit) == quantity.unit, name
