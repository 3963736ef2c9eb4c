"""The one ledger, which makes a cost of energy of what a concept's parts cost and how fast they wear."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.overrides import Results
from dragkite.core.quantity import TINY, Array
from dragkite.costs import economics

_NO_YIELD = 1e-9  # a capacity factor

CONDITIONS = {"yields_energy": "the plant yields any energy at this site"}


class Bill(NamedTuple):
    """What a concept's `price` gives."""

    parts: Mapping[str, Array]  # EUR; each becomes the result PART_investment
    peak_power: Array  # W that the powertrain is rated for
    wear: Mapping[str, Array] = {}  # how many of a part a year uses up
    upkeep: Array = 0  # EUR a year, beside the share of the investment
    wing_area: Array = None  # for a budget per area

    def enter(self, inputs: Any, results: Results) -> None:
        terms, yearly = inputs.economics, self.upkeep
        if not self.wear:  # the budget is known already, so that the override of a part may name it
            self._budget(terms, yearly, results)
        investment = sum(results.override(f"{part}_investment", cost) for part, cost in self.parts.items())
        for part, rate in self.wear.items():
            spared = 1 / terms.lifetime if part == "tether" else 0  # one that outlasts the plant costs nothing
            replaced = np.maximum(results.override(f"{part}_wear", rate) - spared, 0)
            results[f"{part}_replacement_cost"] = replaced * results[f"{part}_investment"]
            yearly = yearly + results[f"{part}_replacement_cost"]
        if self.wear:
            self._budget(terms, yearly, results)
        investment = results.override("investment", investment)
        operating = results.override("operating_cost", terms.operating_cost_rate * investment + yearly)
        results["lcoe"] = economics.cost_of_energy(results, results["annual_energy"])
        results["net_present_value"] = (results["annual_revenue"] - operating) * results["payback_time"] - investment

    def _budget(self, terms: economics.Economics, yearly: Array, results: Results) -> None:
        rated = np.maximum(results["rated_power"], TINY)
        results.update(economics.budget(terms, results["annual_energy"], rated, self.peak_power, yearly))
        results.margins["yields_energy"] = np.log(results["capacity_factor"] / _NO_YIELD + TINY) / -math.log(_NO_YIELD)
        if self.wing_area is not None:
            results["budget_per_area"] = results["budget"] / self.wing_area  # Bauer 2021, Eq. 2.301
