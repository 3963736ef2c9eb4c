"""The one ledger. It adds a project's lines to a concept's own parts and wear, and makes a cost of energy of all."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from dragkite.core.concept import Design
from dragkite.core.overrides import Results
from dragkite.core.quantity import TINY, Array, Values
from dragkite.costs import economics, farm
from dragkite.costs.lines import Lines
from dragkite.physics import atmosphere

_NO_YIELD = 1e-9  # a capacity factor

CONDITIONS = {"yields_energy": "the plant yields any energy at this site"}


def priced(price: Array, amount: Array) -> Array:
    """Their product. What has no price stays a single zero, and so costs a batch neither time nor memory."""
    return price * amount if type(price) is np.ndarray or price else 0.0


class Bill(NamedTuple):
    """What a concept's `price` gives. A kite's comes from `of_kite`."""

    lines: Lines
    parts: Values  # EUR: its own lines, and the foundation, the installation and the transport
    rated_power: Array  # W that prices go by
    peak_power: Array  # W that the powertrain is rated for
    spacings: tuple[Array, Array]  # m, in a row and between rows, unless the farm gives them
    wear: Mapping[str, Array] = {}  # how many of a part a year uses up
    upkeep: Array = 0.0  # EUR a year, beside the share of the investment
    wing_area: Array = None  # for a budget per area

    def enter(self, inputs: Any, results: Results) -> None:
        terms = inputs.economics
        if results.has_formulas and not self.wear:  # so that the override of a part may name the budget
            self._budget(terms, self.upkeep, results)
        parts = self._investments(inputs, results)
        yearly = self._yearly(inputs, parts, results)
        self._budget(terms, self.upkeep + sum(yearly.values()), results)
        itemized = sum(parts.values())
        investment = results.override("investment", itemized)
        yearly["upkeep"] = terms.operating_cost_rate * investment + self.upkeep
        running = sum(yearly.values())
        operating = results.override("operating_cost", running)
        results["lcoe"] = economics.cost_of_energy(results, results["annual_energy"])
        results["net_present_value"] = (results["annual_revenue"] - operating) * results["payback_time"] - investment

        of_yearly = 1 / (results["annual_energy"] + TINY)
        of_investment = of_yearly / results["payback_time"]
        results.update({f"lcoe_of_{part}": priced(cost, of_investment) for part, cost in parts.items()})
        results.update({f"lcoe_of_{name}": priced(cost, of_yearly) for name, cost in yearly.items()})
        results["lcoe_of_other"] = 0.0
        if investment is not itemized or operating is not running:
            results["lcoe_of_other"] = (investment - itemized) * of_investment + (operating - running) * of_yearly

    def _investments(self, inputs: Any, results: Results) -> Values:
        prices, layout = inputs.costs, inputs.farm
        spacing = self.spacings[0] if layout.spacing is None else layout.spacing
        land = spacing * (self.spacings[1] if layout.row_spacing is None else layout.row_spacing)
        results.update(spacing=spacing, land_area=land, land_power_density=results["rated_power"] / land)
        costs = self.parts | {
            "site_preparation": priced(prices.site_preparation, self.rated_power),
            "grid_connection": priced(prices.grid_connection, self.rated_power),
            "array_cable": priced(prices.array_cable, spacing),
        }
        parts: Values = {}
        for part in self.lines.parts:
            if part == "overhead":
                costs[part] = priced(prices.overhead_share, sum(parts.values()))
                costs["removal"] = priced(prices.removal_share, parts["installation"])
            parts[part] = results.override(f"{part}_investment", costs[part])
        return parts

    def _yearly(self, inputs: Any, parts: Values, results: Results) -> Values:
        """Replacements and lost kites. The first tether is part of the investment, and lasts its share of the life."""
        yearly = {}
        for part in self.lines.wearing:
            replaced = results.override(f"{part}_wear", self.wear.get(part, 0.0))
            if part == "tether":
                replaced = np.maximum(replaced - 1 / inputs.economics.lifetime, 0)
            yearly[f"{part}_replacement"] = priced(replaced, parts[part])
        if lost := self.lines.lost:
            at_stake = sum(priced(parts[part], share) for part, share in lost.items())
            yearly["kite_loss"] = priced(inputs.costs.kite_loss_rate, at_stake)
        results.update({f"{name}_cost": cost for name, cost in yearly.items()})
        return yearly

    def _budget(self, terms: economics.Economics, yearly: Array, results: Results) -> None:
        rated = np.maximum(results["rated_power"], TINY)
        results.update(economics.budget(terms, results["annual_energy"], rated, self.peak_power, yearly))
        results.margins["yields_energy"] = np.log(results["capacity_factor"] / _NO_YIELD + TINY) / -math.log(_NO_YIELD)
        if self.wing_area is not None:
            results["budget_per_area"] = results["budget"] / self.wing_area  # Bauer 2021, Eq. 2.301


class Kite(NamedTuple):
    """What the project's lines need to know of any kite."""

    mass: Array
    area: Array  # flat
    elevation: Array  # degrees
    reach: Array  # m from the middle of its pattern to a wing tip
    rated_power: Array
    peak_power: Array


def of_kite(lines: Lines, design: Design, kite: Kite, parts: Values, wear: Mapping[str, Array], **more: Array) -> Bill:
    """The bill for a kite's own parts, and for their wear by fatigue."""
    prices, length = design.inputs.costs, design.inputs.tether.length
    shared = {
        "site": priced(prices.site, kite.rated_power),
        "launch_gear": prices.launch_gear + priced(prices.launch_gear_per_size, kite.mass * kite.area**0.5),
        "development": prices.development,
        "foundation": priced(prices.foundation, kite.peak_power),
        "installation": priced(prices.installation, kite.rated_power),
        "transport": priced(prices.transport, kite.peak_power),
    }
    if prices.tether_flight_life is not None:
        wear = {**wear, "tether": np.maximum(wear.get("tether", 0), flying_share(design) / prices.tether_flight_life)}
    spacing = farm.kite_spacing(length, kite.elevation, kite.reach)
    design.results["overflown_area"] = farm.overflown_area(length, kite.elevation)
    return Bill(lines, parts | shared, kite.rated_power, kite.peak_power, (spacing, spacing), wear, **more)


def flying_share(design: Design) -> Array:
    """Of the year."""
    wind, (cut_in, *_, cut_out) = atmosphere.distribution(design.inputs.site, design.height), design.breakpoints
    return design.inputs.economics.availability * np.maximum(wind.exceedance(cut_in) - wind.exceedance(cut_out), 0)
