"""Optimization problems as users pose them, drawn at random. A new concept or objective adds a row here."""

from functools import cache
from typing import NamedTuple

import numpy as np

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.api.problem import posed
from dragkite.plant.loading import shipped

WIND_FILE = shipped()["site_synthetic"].parent / "data" / "synthetic_wind.csv"


class Family(NamedTuple):
    """A shipped study, and what people would change about it."""

    name: str
    variables: dict  # more than its own, with their widest bounds
    objectives: list
    limited: list  # results that get limits
    from_bounds: list  # results whose extremes lie at corners of the bounds
    tolerance: float = 1e-4


_DRAG_OBJECTIVES = [
    *[("maximize", "budget_per_area")] * 5,
    *[("maximize", name) for name in ("annual_energy", "budget", "capacity_factor", "specific_power", "power_density")],
    *[("maximize", name) for name in ("max_airframe_mass_per_area", "max_investment_per_power")],
    ("maximize", "annual_energy / (tether_mass + powertrain_mass + 20 * wing_area)"),
    ("maximize", "budget - 40 * tether_mass - 3000 * wing_area"),
    ("maximize", "budget_per_area * (1 - abs(capacity_factor - 0.4))"),
    ("maximize", "min(budget_per_area, 400 * max_airframe_mass_per_area)"),
    ("minimize", "(powertrain_investment + 80 * tether_mass + 9000 * wing_area + 5000) / annual_energy"),
    ("minimize", "rated_wind_speed"),
]
_DRAG_LIMITED = [
    *("rated_power", "tether_mass", "tether_force", "capacity_factor", "max_airframe_mass", "tether_diameter"),
    *("wing_loading", "tether_heat_flux", "rated_wind_speed", "cable_count", "wing_area", "annual_energy"),
]


def _drag(name, span, airspeed):
    variables = {"wing.span": span, "flight.min_airspeed": airspeed, "rotors.area_ratio": (0.5, 2)}
    variables |= {"flight.tower_height": (0, 50), "rotors.count": (4, 12), "wing.count": (1, 3)}
    return Family(name, variables | {"tether.cable_count": (4, 40)}, _DRAG_OBJECTIVES, _DRAG_LIMITED, ["wing_area"])


_SMOOTH = [
    *[_drag("optimize_utility_biplane", (20, 60), (25, 50))] * 3,
    _drag("optimize_offshore_biplane", (20, 80), (25, 50)),
    _drag("optimize_small_biplane", (2, 10), (15, 40)),
    Family(
        "turbine_5mw",
        {"rotor.diameter": (60, 240), "rotor.hub_height": (50, 160), "powertrain.rated_power": (1e6, 15e6)},
        [
            *[("maximize", name) for name in ("annual_energy", "capacity_factor", "budget")],
            ("maximize", "max_investment - 0.5 * rotor.diameter ** 3 - 0.3 * rated_power - 60 * rotor.hub_height ** 2"),
            ("minimize", "(1e6 + 150 * swept_area + 0.4 * rated_power + 8000 * rotor.hub_height) / annual_energy"),
        ],
        ["power_density", "capacity_factor", "annual_energy", "rated_wind_speed", "swept_area"],
        ["swept_area", "power_density"],
    ),
]

_CLOSED = Family(
    "cheapest_utility_plant",
    {"flight.tower_height": (0, 50), "rotors.count": (4, 12), "structure.brace_position": (0, 0.42)},
    [*[("minimize", "lcoe")] * 4, ("minimize", "lcoe + 1e-5 * loop_top"), ("maximize", "annual_energy / investment")],
    ["rated_power", "airborne_mass", "tether_force", "capacity_factor", "investment", "wing_area", "loop_top"],
    ["wing_area"],
    tolerance=1e-3,
)

_PUMPING = Family(
    "cheapest_pumping_plant",
    {"winch.max_speed": (5, 20), "operation.cut_out_wind_speed": (12, 25), "operation.max_altitude": (300, 700)},
    [*[("minimize", "lcoe")] * 3, ("maximize", "annual_energy"), ("maximize", "annual_energy / investment")],
    ["rated_power", "airborne_mass", "capacity_factor", "investment", "wing_loading", "annual_energy"],
    ["wing_loading"],
    tolerance=2e-3,
)

_RIGID = Family(
    "rigid_pumping_project",
    {"winch.max_speed": (10, 30), "operation.cut_out_wind_speed": (12, 25), "operation.max_altitude": (400, 800)},
    [*[("minimize", "lcoe")] * 3, ("maximize", "annual_energy / investment")],
    ["rated_power", "kite_mass", "capacity_factor", "investment", "wing_span", "annual_energy"],
    ["wing_span"],
    tolerance=2e-3,
)


def _surcharges(plant, result):
    """Hidden maxima: a heavy tether, a high voltage and a large rating each cost extra."""
    extra = 2e-4 * np.maximum(result.tether_mass - 600, 0) + 2e-5 * np.maximum(plant["tether.voltage"] - 5000, 0)
    return result.budget_per_area * (1 - extra - 5e-8 * np.maximum(result.rated_power - 3e6, 0))


def _worse_of_two(plant, result):
    return np.maximum(2e4 / np.maximum(result.budget_per_area, 1), 0.35 / (result.capacity_factor + 1e-3))


def _modules(plant, result):
    """Steps: converters come in units of 500 kW, and tethers in lengths of 100 m."""
    units = 6e4 * np.ceil(result.rated_power / 5e5) + 2e4 * np.ceil(plant["tether.length"] / 100)
    return (result.budget - units) / result.wing_area


def _price_list(plant, result):
    """Look-ups: a price between the rows of a table, and that of the next larger size in a catalogue."""
    by_voltage = np.interp(plant["tether.voltage"], [1e3, 3e3, 6e3, 1e4, 2e4], [0.01, 0.012, 0.04, 0.045, 0.12])
    size = np.searchsorted([0.02, 0.03, 0.04, 0.055], result.tether_diameter)
    by_length = np.array([100, 180, 420, 600, 1500])[size]
    return (result.budget - by_voltage * result.rated_power - by_length * plant["tether.length"]) / result.wing_area


_PYTHON = _SMOOTH[0]._replace(
    objectives=[("minimize", _worse_of_two), *(("maximize", one) for one in (_surcharges, _modules, _price_list))],
    tolerance=1e-3,
)

KINDS = {"smooth": _SMOOTH, "python": [_PYTHON], "closed": [_CLOSED], "pumping": [_PUMPING], "rigid": [_RIGID]}


class Posed(NamedTuple):
    plant: dk.Plant  # without an optimize section
    variables: dict
    limits: dict
    goal: dict  # maximize or minimize
    tolerance: float

    def posed(self, **more):
        """The study, and any function that is its objective."""
        given = {"variables": self.variables, "limits": self.limits or None, "maximize": None, "minimize": None}
        return posed(spec_of(self.plant), given | self.goal | more, vectorized=True)


def pose(number, kind="smooth"):
    """The same problem for the same number."""
    random = np.random.default_rng(number)

    def pick(choices):
        return choices[random.integers(len(choices))]

    family = pick(KINDS[kind])
    study = dk.load(family.name)
    own = dk.run(study, {"optimize.variables": None, "optimize.seed": 0}).optimization["limits"]
    variables = _own_variables(study)
    variables = {key: ends for key, ends in variables.items() if random.random() < 0.85}
    chance = 0.22 if variables else 0.8
    variables |= {key: ends for key, ends in family.variables.items() if random.random() < chance}
    variables = variables or family.variables
    plant = (study if kind == "smooth" else _optimum(family.name)).replace({"optimize": None} | _site(random))
    limits = {name: (ends.get("min"), ends.get("max")) for name, ends in own.items()}
    for _ in range(pick([0, 1, 1, 2])):
        limits |= _limit(random, pick, family, plant, variables)
    return Posed(plant, variables, limits, dict([pick(family.objectives)]), family.tolerance)


@cache
def _optimum(name):
    """For a study whose own values are far from feasible."""
    return dk.optimize(dk.load(name)).plant


def _own_variables(study):
    found = {}
    for key in study.parameters:
        try:
            found[key] = study[f"optimize.variables.{key}.min"], study[f"optimize.variables.{key}.max"]
        except KeyError:
            continue
    return found


def _site(random):
    if random.random() < 0.08:
        return {"site.wind_data": WIND_FILE}
    shear = {"roughness_length": 10 ** random.uniform(-3.7, -0.3)}
    shear = shear if random.random() < 0.7 else {"shear_exponent": random.uniform(0.08, 0.3)}
    wind = {"mean_wind_speed": random.uniform(5, 10), "weibull_shape": random.uniform(1.6, 3)}
    return {"site": shear | wind | {"air_density": random.uniform(1.0, 1.3)}}


def _limit(random, pick, family, plant, variables):
    """At the value that a corner of the bounds gives, or at a round number near the plant's own."""
    if random.random() < 0.2:
        name = pick(family.from_bounds)
        value = dk.evaluate(plant.replace({key: pick(ends) for key, ends in variables.items()}))[name]
    else:
        name = pick(family.limited)
        value = float(f"{dk.evaluate(plant)[name] * random.uniform(0.6, 1.3):.2g}")
    value = 2 * round(value / 2) if name == "cable_count" else value
    return {name: pick([(value, None), (value, None), (None, value), (None, value), (value, value)])}
