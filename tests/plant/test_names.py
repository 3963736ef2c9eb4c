"""The names of plants and of their sections."""

import pytest

import dragkite as dk


@pytest.mark.parametrize("more", ["", "sweep.wing.span: [30, 40]"])
def test_saved_design_keeps_the_name_of_its_study(write, more):
    dk.run(write(f'extends: utility_biplane\nname: "Küste: #2"\n{more}'), out="out", plots=False, jobs=1)
    assert dk.load("out/design.yaml").name == "Küste: #2"


def test_new_file_is_named_after_itself(cli):
    cli("new", "mine.yaml")
    assert dk.load("mine.yaml").name == "mine"


@pytest.mark.parametrize(
    ("section", "words"),
    [
        ("wing", r"wing is a section; its keys are .*wing\.span"),
        ("optimize.variables.tether.length", r"its keys are optimize\.variables\.tether\.length\.min"),
        ("sweep", "it is empty"),
    ],
)
def test_asking_for_a_section_names_its_keys(study, section, words):
    with pytest.raises(KeyError, match=words):
        study[section]


def test_tilde_that_is_nobodys_home_is_part_of_a_file_name(write):
    assert dk.load(write("extends: utility_biplane", "~$study.yaml")).name == "~$study"
    with pytest.raises(dk.InputError, match=r"~\$wind\.csv: cannot be read"):
        dk.load(write("extends: utility_biplane\nsite.wind_data: ~$wind.csv"))
