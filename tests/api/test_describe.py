import pytest

import dragkite as dk
from dragkite import concepts
from dragkite.plant import keys


@pytest.mark.parametrize("concept", concepts.NAMES)
def test_every_parameter_and_result_is_described_with_its_unit(concept):
    for name, quantity in (keys.of(concept).parameters | keys.of(concept).results).items():
        assert dk.describe(name).unit == quantity.unit
        assert dk.describe(name).meaning


def test_range_is_what_a_plant_accepts(utility):
    _, high = dk.describe("Wing.Span").range
    assert utility.replace({"wing.span": high})["wing.span"] == high
    with pytest.raises(dk.InputError):
        utility.replace({"wing.span": 1.01 * high})
    assert dk.describe("site.wind_data").range is None


def test_plant_adds_its_own_definitions(utility):
    assert dk.describe("define.crane", utility.replace({"define.crane": "4 kEUR"})).unit == "EUR"


@pytest.mark.parametrize(
    ("name", "words"), [("rated_powr", "did you mean rated_power"), ("span", "wing.span"), (3, "takes a name")]
)
def test_unknown_name_gets_a_suggestion(name, words):
    with pytest.raises(dk.InputError, match=words):
        dk.describe(name)
