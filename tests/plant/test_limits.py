"""Files that would take all memory or time."""

import time

import pytest

import dragkite as dk
from dragkite.text import encoding, tree, values

HEAD = "extends: utility_biplane\n"
SPACED = "a" + " " * 100_000 + "b"


@pytest.fixture(autouse=True)
def _at_once():
    start = time.process_time()
    yield
    assert time.process_time() - start < 5


@pytest.mark.parametrize("anchored", ["x" * 10**6, "{" + "k" * 900 + ": 1}"], ids=["value", "key"])
def test_long_text_that_is_aliased_often_is_refused(write, anchored):
    with pytest.raises(dk.InputError, match="limit of 10,000,000 characters"):
        dk.load(write(f"{HEAD}description: &a {anchored}\nwing.span: [{'*a, ' * 12_000}]"))


def test_aliases_that_nest_past_the_limit_are_refused(write):
    levels = "".join(f"a{n + 1}: &a{n + 1} {'[' * 40}*a{n}{']' * 40}\n" for n in range(40))
    with pytest.raises(dk.InputError, match=r"plant\.yaml:4: nested deeper than the limit of 50"):
        dk.load(write(f"{HEAD}a0: &a0 1\n{levels}wing.span: *a40"))


def test_alias_counts_its_own_depth_and_not_its_neighbours():
    deep = "[" * 45 + "]" * 45
    assert tree.parse(f"a: {deep}\nb: &b [1]\nc: [[[[[[[[*b]]]]]]]]", "", [])["c"] == [[[[[[[[["1"]]]]]]]]]


def test_overlong_key_is_refused(write, utility):
    with pytest.raises(dk.InputError, match=r"plant\.yaml:2: .* limit of 1,000 characters"):
        dk.load(write(f"{HEAD}? {SPACED}\n: 1"))
    with pytest.raises(dk.InputError, match="limit of 1,000 characters"):
        utility.replace({SPACED: 1})


@pytest.mark.parametrize(
    "line",
    [
        *(f"{key}: {SPACED}" for key in ("tether.core_material", "rotors.fault_tolerant", "concept", "built_for")),
        f"wing.span: 1{SPACED}",
        f"site.wind_data: {'a/' * 100_000}",
        f"optimize.variables.wing.span: {{min: {'1,' * 50_000}1}}",
    ],
    ids=lambda line: line.partition(":")[0],
)
def test_overlong_value_is_refused(write, line):
    with pytest.raises(dk.InputError, match=r"plant\.yaml:2"):
        dk.load(write(HEAD + line))


def test_long_runs_of_spaces_and_line_ends_take_linear_time():
    assert values.normal(SPACED * 5) == "a_" + "ba_" * 4 + "b"
    assert encoding.decode(b"\r" * 500_000 + b"a\r\r\n") == "\n" * 500_000 + "a\n"


def built_for_the_next(write, files, cases):
    for n in range(files):
        lines = "".join(f"cases.c{case}.built_for: f{n + 1}.yaml\n" for case in range(cases))
        write(f"{HEAD}built_for: f{n + 1}.yaml\n{lines}", f"f{n}.yaml")
    write(HEAD + "site.air_density: 1.1", f"f{files}.yaml")
    return "f0.yaml"


@pytest.mark.parametrize("cases", [0, 20])
def test_long_chain_of_built_for_files_is_refused(write, cases):
    with pytest.raises(dk.InputError, match="longer than the limit of 10") as refusal:
        dk.load(built_for_the_next(write, 200, cases))
    assert len(str(refusal.value)) < 10**6


def test_files_whose_cases_all_name_the_next_are_read_once(write):
    assert dk.load(built_for_the_next(write, 10, cases=20))["built_for.air_density"] == 1.1
