"""What the plant may cost, given what its energy earns (Bauer 2021, Sect. 2.8; Sect. 2.9.2, step 16)."""

from dataclasses import dataclass

import numpy as np

from dragkite.core.quantity import TINY, Array, Spread, Values, declare
from dragkite.physics.curve import KWH_PER_WATT_YEAR


@dataclass(slots=True)
class Economics:
    energy_price: Array = declare("k_LCOE", "EUR/kWh", "Price at which the energy sells", 0, 2.5, shown="EUR/MWh")
    interest_rate: Array = declare("I", "1/yr", "Return that the investor expects", -0.2, 0.99, shown="%/yr")
    lifetime: Array = declare("T", "yr", "Lifetime of the plant", 0.01, 500)
    operating_cost_rate: Array = declare(
        "I_op",
        "1/yr",
        "Operating cost as a share of the investment",
        0,
        0.99,
        shown="%/yr",
        spread=Spread(low=0.5, high=1.5),
    )
    availability: Array = declare(
        "f_avail", "", "Share of the time that the plant can run", 0, 1, shown="%", spread=Spread(low=0.87, high=1.01)
    )
    powertrain_cost: Array = declare("k_pt", "EUR/W", "Powertrain cost per installed power", 0, 20, shown="EUR/kW")


def annuity_factor(interest_rate: Array, lifetime: Array) -> Array:
    """The share of an investment that is paid back each year (Eq. 2.287); 1/T without interest."""
    rate = interest_rate + (interest_rate == 0) * TINY**2
    return -rate / np.expm1(-lifetime * np.log1p(rate))


def budget(
    economics: Economics, energy: Array, rated_power: Array, installed_power: Array, upkeep: Array = 0
) -> Values:
    """The economic results for an annual energy (Eqs. 2.283, 2.299, 2.331 and 2.332).

    `upkeep` is what a year costs beside the share of the investment.
    """
    annuity = annuity_factor(economics.interest_rate, economics.lifetime)
    revenue = economics.energy_price * energy
    investment = (revenue - upkeep) / (economics.operating_cost_rate + annuity)
    powertrain = economics.powertrain_cost * installed_power
    return {
        "budget": investment - powertrain,
        "max_investment": investment,
        "powertrain_investment": powertrain,
        "max_investment_per_power": investment / rated_power,
        "capacity_factor": energy / (KWH_PER_WATT_YEAR * rated_power),
        "annual_revenue": revenue,
        "max_operating_cost": investment * economics.operating_cost_rate + upkeep,
        "payback_time": 1 / annuity,
    }


def cost_of_energy(results: Values, energy: Array) -> Array:
    """The price in EUR/kWh at which an annual energy pays for the plant."""
    return (results["investment"] / results["payback_time"] + results["operating_cost"]) / (energy + TINY)
