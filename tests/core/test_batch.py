"""A batch gives what its designs give one by one, whichever input is the array."""

import zlib
from functools import reduce

import numpy as np
import pytest

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.drag.loop.circle import Circle
from dragkite.concepts.pumping import search
from dragkite.concepts.rotary import march
from dragkite.core import batch
from tests.bench.problems import WIND_FILE
from tests.closed import CLOSED_BIPLANE

THIN_AIR = {"site.scale_height": 8000, "site.weibull_scale": 7, "site.shear_exponent": 0.2}
DATA_SHEET = {"wing.area": 60, "rotors.radius": 1.5, "tether.max_force": 4e5, "powertrain.rated_power": 2e6}
DATA_SHEET |= {"powertrain.installed_power": 3e6, "tether.cable_count": 20, "built_for.air_density": 1.1}
# Each plant with the lengths of its model's own axes: nodes, stations, wind speeds, trials and coefficients.
PLANTS = {
    "massless": ("utility_biplane", [], (2, 4, 7, 36)),
    "closed": ("utility_biplane", [CLOSED_BIPLANE], (2, 10, 12, 27, 28)),
    "closed, as built": ("utility_biplane", [CLOSED_BIPLANE, DATA_SHEET, THIN_AIR], (12, 28)),
    "closed, on a wind file": ("utility_biplane", [CLOSED_BIPLANE, {"site.wind_data": WIND_FILE}], (12, 27)),
    "turbine": ("turbine_5mw", [THIN_AIR], (2, 4, 36)),
    "turbine, on a wind file": ("turbine_5mw", [{"site.wind_data": WIND_FILE}], (5, 33)),
    "closed, a project": ("drag_project", [{"optimize": None, "wing.bridle_height_per_span": 0.2}], (12, 27)),
    "turbine, a project": ("turbine_3mw", [], (2, 36)),
    "pumping": ("kitepower_v3", [], (8, 27)),
    "rigid pumping": ("rigid_pumping_project", [{"optimize": None}], (4, 27)),
    "rotary": ("rotary_kite", [THIN_AIR], (2, 8, 40)),
}


def plant_of(name):
    source, layers, _ = PLANTS[name]
    return reduce(dk.Plant.replace, layers, dk.load(source))


def two_values(plant):
    """For each numeric parameter and each override, two valid values near the plant's own."""
    known, results = spec_of(plant).keys, dk.evaluate(plant)
    given = {f"override.{name}": value for name, value in results.items()} | dict(plant.parameters)
    for key, value in given.items():
        if key in known.numeric and key not in known.settings and not isinstance(value, str):
            quantity = known.numeric[key]
            step = quantity.step or 0.07 * abs(value) or 0.01 * min(quantity.high, 10)
            yield key, (value, value + step if value + step <= quantity.high else value - step)


@pytest.fixture
def quick_rotary(monkeypatch):
    """Stands in for the optimal control with made-up cycles, whose power differs between any two systems."""
    pytest.importorskip("casadi")
    real = spec_of(dk.load("rotary_kite")).design().curves.distinct[0].marched

    def solved(system):
        factor = 0.5 + zlib.crc32(repr(system).replace("-0.0", "0.0").encode()) / 2**32
        return real._replace(cycles=[cycle._replace(power=factor * cycle.power) for cycle in real.cycles[::6]])

    monkeypatch.setattr(march, "solved", solved)


@pytest.mark.slow
@pytest.mark.parametrize("name", PLANTS)
def test_batch_of_any_parameter_and_any_length_gives_its_designs_one_by_one(name, request):
    if name == "rotary":
        request.getfixturevalue("quick_rotary")
    plant = plant_of(name)
    for key, values in two_values(plant):
        singles = [dk.evaluate(plant.replace({key: value})) for value in values]
        for length in PLANTS[name][2]:
            which = np.arange(length) % 2
            many = dk.evaluate(plant.replace({key: np.array(values)[which]}))
            for part in (dict, lambda result: result.margins):
                expected = np.array([[*part(single).values()] for single in singles])[which].T
                found = [*map(part(many).get, part(singles[0]))]
                np.testing.assert_allclose(found, expected, rtol=1e-7, atol=1e-9, err_msg=f"{length} of {key}")


@pytest.mark.parametrize(
    ("name", "key"), [("closed", "wing.span"), ("pumping", "wing.area"), ("turbine", "rotor.diameter")]
)
def test_crossed_arrays_give_the_same_in_blocks_as_at_once(name, key, monkeypatch):
    plant = plant_of(name)
    sizes = plant[key] * np.linspace(0.9, 1.1, 3)[:, None, None]
    many = plant.replace({key: sizes, "site.wind_scale": [[0.9], [1.2]], "economics.availability": [0.8, 0.9, 1]})
    whole = dk.evaluate(many)
    assert whole.lcoe[2, 1, 0] == pytest.approx(
        dk.evaluate(plant.replace({key: sizes.max(), "site.wind_scale": 1.2, "economics.availability": 0.8})).lcoe
    )
    monkeypatch.setattr(batch, "BLOCK", 4)
    monkeypatch.setitem(vars(spec_of(plant).keys.concept.hints), "block", lambda _: 2)
    np.testing.assert_allclose([*dk.evaluate(many).values()], [*whole.values()], rtol=1e-9)


@pytest.mark.parametrize(
    ("name", "owner", "function"), [("closed", Circle, "lap"), ("pumping", search.Search, "flown")]
)
def test_a_thousand_prices_and_winds_fly_no_more_than_one_design(name, owner, function, monkeypatch):
    plant, sizes, real = plant_of(name), [], getattr(owner, function)
    monkeypatch.setattr(
        owner, function, lambda it, wind, *more, **named: sizes.append(np.size(wind)) or real(it, wind, *more, **named)
    )
    dk.evaluate(plant)
    alone = sum(sizes)
    dk.evaluate(
        plant.replace({"costs.avionics": np.linspace(0, 1e5, 2000), "site.wind_scale": np.linspace(0.9, 1.1, 2000)})
    )
    assert sum(sizes) == 2 * alone
