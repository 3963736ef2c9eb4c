"""The economic results that every concept has. Symbols are those of Bauer 2021."""

from collections.abc import Iterable

from dragkite.core.quantity import Quantity as Q

ECONOMICS = {
    "budget": Q("K̂_inv,o&p", "EUR", "What all but the powertrain may cost, development and profit included"),
    "max_investment": Q("K̂_inv", "EUR", "Largest investment that the energy pays for"),
    "powertrain_investment": Q("K_inv,pt", "EUR", "Cost of the powertrain"),
    "max_investment_per_power": Q("K̂_inv/P_el,n", "EUR/W", "Largest investment per rated power", shown="EUR/kW"),
    "annual_energy": Q("E_el,yr", "kWh/yr", "Energy fed into the grid in a year"),
    "capacity_factor": Q("H", "", "Mean power over rated power", shown="%"),
    "annual_revenue": Q("E_el,yr k_LCOE", "EUR/yr", "Income from the energy"),
    "max_operating_cost": Q("K̂_inv I_op", "EUR/yr", "Operating cost at the largest investment"),
    "payback_time": Q("T_am", "yr", "Static amortization time"),
}

LOWER = "lower estimate"
COSTS = {
    "lcoe": Q(
        "k_LCOE",
        "EUR/kWh",
        "Levelized cost: the price that just pays",
        label="cost of energy",
        caveat=LOWER,
        shown="EUR/MWh",
    ),
    "net_present_value": Q("", "EUR", "Income less all costs over the lifetime, today", caveat="upper estimate"),
    "investment": Q("K_inv", "EUR", "What the plant costs to build", 0, 1e12, caveat=LOWER, overridable=True),
    "operating_cost": Q("K_inv I_op", "EUR/yr", "What it costs to run", 0, 1e12, caveat=LOWER, overridable=True),
}


def void(names: Iterable[str]) -> dict[str, str]:
    """The caveats of those results that mean nothing in a design that is infeasible."""
    whole = ("lcoe", "flown_lcoe", "net_present_value")
    return {name: "meaningless where a condition fails" for name in names if name in whole or "lcoe_of_" in name}
