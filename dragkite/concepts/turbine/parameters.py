"""Every input of a turbine."""

from dataclasses import dataclass

from dragkite.core.quantity import Array, declare
from dragkite.costs.economics import Economics
from dragkite.physics.site import Site


@dataclass(slots=True)
class Rotor:
    diameter: Array = declare("D", "m", "Diameter of the rotor", 0.1, 1000)
    hub_height: Array = declare("h", "m", "Height of the hub", 0.1, 1000)
    power_coefficient: Array = declare("C_P", "", "Shaft power over the wind's power; 16/27 at best", 0.01, 16 / 27)


@dataclass(slots=True)
class Powertrain:
    efficiency: Array = declare("η", "", "Efficiency from the shaft to the grid", 0.01, 1, shown="%")
    rated_power: Array = declare("P_el,n", "W", "Power rating at the grid", 1, 1e11)


@dataclass(slots=True)
class Operation:
    cut_in_wind_speed: Array = declare("", "m/s", "Wind at the hub that starts the turbine", 0.1, 100)
    cut_out_wind_speed: Array = declare("", "m/s", "Wind at the hub that stops the turbine", 0.1, 200)


@dataclass(slots=True)
class Costs:
    per_power: Array = declare(
        "",
        "EUR/W",
        "Investment per rated power; onshore in 2020, by the Danish Energy Agency's technology catalogue",
        0,
        20,
        default=1.11877,
        label="price per power",
        shown="EUR/kW",
    )


@dataclass(slots=True)
class Inputs:
    site: Site
    economics: Economics
    rotor: Rotor
    powertrain: Powertrain
    operation: Operation
    costs: Costs
