"""The lines of a concept's bill: the results that they give, and how saved numbers split among them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from dragkite.core.presentation import Bar, Numbers
from dragkite.core.quantity import Quantity as Q
from dragkite.core.quantity import unreserved
from dragkite.costs.results import COSTS, LOWER

PROJECT = {
    "foundation": "foundation",
    "installation": "installation",
    "transport": "transport",
    "site_preparation": "site preparation",
    "grid_connection": "grid connection",
    "array_cable": "array cable",
    "overhead": "overhead",
    "removal": "removal",
}
"""The lines that every concept has after its own, by their names and in words. The last two follow from the others."""

SITE_WORKS = {"site": ("site_preparation", "foundation", "installation", "removal")}
OTHER = "other, from an override"


@dataclass(frozen=True)
class Lines:
    own: Mapping[str, str]  # its parts in words, in the order in which they are worked out
    wearing: tuple[str, ...] = ()  # the parts that are replaced
    lost: Mapping[str, float] = field(default_factory=dict)  # for a kite: the share of each part that goes with it
    lump_sums: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # lines that stand for others
    left_out: tuple[str, ...] = ()  # in words: what no line can price
    caveat: str = LOWER

    @cached_property
    def parts(self) -> dict[str, str]:
        return {**self.own, **PROJECT}

    @cached_property
    def yearly(self) -> dict[str, str]:
        """The yearly costs in words. Each but the upkeep is a result NAME_cost."""
        replacements = {f"{part}_replacement": f"{self.own[part]} replacement" for part in self.wearing}
        return {"upkeep": "upkeep", **replacements, **({"kite_loss": "lost kites"} if self.lost else {})}

    @cached_property
    def groups(self) -> dict[str, dict[str, Q]]:
        """The results of the ledger, under their headings."""
        parts = {
            f"{part}_investment": Q("", "EUR", f"Cost of the {words}", 0, 1e12, caveat=self.caveat, overridable=True)
            for part, words in self.parts.items()
        }
        wear = {
            f"{part}_wear": Q(
                "", "1/yr", f"Share of the {part}'s life that a year takes", 0, 1e6, caveat="estimate", overridable=True
            )
            for part in self.wearing
        }
        yearly = {
            f"{name}_cost": Q("", "EUR/yr", f"Yearly cost of {words}", caveat=self.caveat)
            for name, words in self.yearly.items()
            if name != "upkeep"
        }
        shares = {
            f"lcoe_of_{name}": Q(
                "", "EUR/kWh", f"Part of the cost of energy: {words}", caveat=self.caveat, shown="EUR/MWh"
            )
            for name, words in (self.parts | self.yearly | {"other": OTHER}).items()
        }
        totals = COSTS if self.caveat == LOWER else {name: replace(q, caveat=self.caveat) for name, q in COSTS.items()}
        return {"Costs": totals | unreserved(parts | wear | yearly), "Cost of energy by line": unreserved(shares)}

    def investments(self, found: Numbers) -> dict[str, float]:
        """By their words. What an overridden total adds is a line too; the first releases saved fewer lines."""
        parts = {words: found.get(f"{part}_investment") or 0.0 for part, words in self.parts.items()}
        return _with_rest(parts, found["investment"], OTHER if any(parts.values()) else "whole plant")

    def yearly_costs(self, found: Numbers) -> dict[str, float]:
        costs = {words: found.get(f"{name}_cost") or 0.0 for name, words in self.yearly.items()}
        costs["upkeep"] = found["economics.operating_cost_rate"] * found["investment"]
        costs["upkeep"] += found.get("costs.upkeep", 0) * found["rated_power"]
        return _with_rest(costs, found["operating_cost"], "other yearly, from an override")

    def of_energy(self, found: Numbers) -> dict[str, float]:
        """Each line's part of the cost of energy, by its words."""
        per_year = {words: cost / found["payback_time"] for words, cost in self.investments(found).items()}
        return {words: cost / found["annual_energy"] for words, cost in (per_year | self.yearly_costs(found)).items()}

    def bar(self, found: Numbers) -> Bar:
        parts = {"as given": found["investment"]} if "override.investment" in found else self.investments(found)
        return Bar("Investment", "investment", parts, found["max_investment"])

    def unpriced(self, found: Numbers) -> list[str]:
        """In words. A line is priced by a lump sum that stands for it, and a lump sum by its lines."""
        priced = {part for part in self.parts if found.get(f"{part}_investment")}
        for lump, lines in self.lump_sums.items():
            priced |= set(lines) if lump in priced else {lump} if priced.intersection(lines) else set()
        missing = [words for part, words in self.parts.items() if part not in priced]
        missing += ["tether wear"] if "tether" in self.wearing and not found.get("tether_wear") else []
        missing += ["lost kites"] if self.lost and not found.get("kite_loss_cost") else []
        return [*missing, *([] if found.get("farm.wake_loss") else ["wakes"]), "land", *self.left_out]

    def counted_twice(self, found: Numbers) -> list[str]:
        """A warning for each lump sum that is priced beside a line that it stands for."""
        return [
            f"the lump sum for the {self.parts[lump]} stands for {', '.join(both)} too, which thus count twice"
            for lump, lines in self.lump_sums.items()
            if found.get(f"{lump}_investment")
            and (both := [self.parts[line] for line in lines if found.get(f"{line}_investment")])
        ]


def _with_rest(parts: dict[str, float], whole: float, words: str) -> dict[str, float]:
    rest = whole - sum(parts.values())
    return parts if math.isclose(whole - rest, whole) else parts | {words: rest}
