"""What the plant may cost, given what its energy earns (Bauer 2021, Sect. 2.8; Sect. 2.9.2, step 16)."""

import numpy as np

from dragkite.concepts.drag.parameters import Economics
from dragkite.model.quantity import TINY, Array

KWH_PER_WATT_YEAR = 8.76


def annual_energy(mean_power: Array, availability: Array) -> Array:
    """Energy in kWh a year (Eqs. 2.281 and 2.282)."""
    return KWH_PER_WATT_YEAR * availability * mean_power


def annuity_factor(interest_rate: Array, lifetime: Array) -> Array:
    """The share of an investment that is paid back each year (Eq. 2.287); 1/T without interest."""
    rate = interest_rate + (interest_rate == 0) * TINY**2
    return -rate / np.expm1(-lifetime * np.log1p(rate))


def budget(economics: Economics, energy: Array, installed_power: Array, wing_area: Array) -> dict[str, Array]:
    """The economic results for an annual energy (Eqs. 2.299, 2.301, 2.331 and 2.332)."""
    annuity = annuity_factor(economics.interest_rate, economics.lifetime)
    revenue = economics.energy_price * energy
    investment = revenue / (economics.operating_cost_rate + annuity)
    powertrain = economics.powertrain_cost * installed_power
    remainder = investment - powertrain
    return {
        "budget_per_area": remainder / wing_area,
        "budget": remainder,
        "max_investment": investment,
        "powertrain_investment": powertrain,
        "annual_energy": energy,
        "annual_revenue": revenue,
        "max_operating_cost": investment * economics.operating_cost_rate,
        "payback_time": 1 / annuity,
    }
