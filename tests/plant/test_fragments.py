"""`extends` as a list, and files that are only a part of a plant."""

import pytest

import dragkite as dk


def test_later_entries_win_and_the_file_itself_last(write):
    write("fragment: true\ncosts: {avionics: 1, drum: 1, tether_core: 1}\n", "a.yaml")
    write("fragment: true\ncosts: {avionics: 2, drum: 2}\n", "b.yaml")
    plant = dk.load(write("extends: [utility_biplane, a, b.yaml]\ncosts.avionics: 3\n"))
    assert [plant[f"costs.{key}"] for key in ("avionics", "drum", "tether_core")] == [3, 2, 1]


def test_two_files_that_extend_one_plant_both_keep_their_changes(write):
    write("extends: utility_biplane\nwing.span: 30\n", "a.yaml")
    write("extends: utility_biplane\ntether.length: 300\n", "b.yaml")
    plant = dk.load({"extends": ["a", "b"]})
    assert (plant["wing.span"], plant["tether.length"]) == (30, 300)
    assert dk.load({"extends": ["a", "utility_biplane"]})["wing.span"] == 40


@pytest.mark.parametrize("order", [1, -1])
def test_plant_takes_those_keys_of_a_fragment_that_it_has(write, order):
    write("fragment: true\ncosts: {avionics: 5, turbine_transport: 2}\nrotor: {tip_speed_ratio: 7}\n", "book.yaml")
    assert dk.load({"extends": ["utility_biplane", "book"][::order]})["costs.avionics"] == 5
    assert dk.load({"extends": ["turbine_5mw", "book"][::order]})["costs.turbine_transport"] == 2


@pytest.mark.parametrize(
    ("fragment", "message"),
    [
        ("costs:\n  avionic: 5", r"book.yaml:3: costs.avionic: is not known; did you mean avionics"),
        ("rotor:\n  diamter: 5", r"book.yaml:3: rotor.diamter: is not known"),
        ("concept: turbine", "a fragment names no concept"),
        ("extends: small_biplane", "a fragment extends only fragments, not small_biplane.yaml"),
        ("extends: [prices_2023, plant]", "cycle: plant.yaml -> book.yaml -> plant.yaml"),
    ],
)
def test_mistake_in_a_fragment_is_named(write, fragment, message):
    write(f"fragment: true\n{fragment}\n", "book.yaml")
    with pytest.raises(dk.InputError, match=message):
        dk.load(write("extends: [utility_biplane, book]\n"))


def test_fragment_cannot_run_alone(cli):
    finished = cli("run", "prices_2023")
    assert finished.status == 2
    assert "cannot run alone; use it as in extends: [cheapest_utility_plant, prices_2023]" in finished.err


def test_list_without_its_brackets_is_named(write):
    with pytest.raises(dk.InputError, match=r"write \[utility_biplane, prices_2023\]"):
        dk.load(write("extends: utility_biplane, prices_2023\n"))
