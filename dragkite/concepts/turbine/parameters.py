"""Every input of a turbine."""

from dataclasses import dataclass

from dragkite.concepts.turbine.costs import Costs
from dragkite.concepts.turbine.table import Table
from dragkite.concepts.turbine.table import read as read_table
from dragkite.core.quantity import Array, Spread, declare
from dragkite.costs.economics import Economics
from dragkite.costs.farm import Farm
from dragkite.physics.site import Site


@dataclass(slots=True)
class Rotor:
    diameter: Array = declare("D", "m", "Diameter of the rotor", 0.1, 1000)
    hub_height: Array = declare("h", "m", "Height of the hub", 0.1, 1000)
    power_coefficient: Array = declare(
        "C_P", "", "Shaft power over the wind's power; 16/27 at best", 0.01, 16 / 27, spread=Spread(1.02)
    )
    power_curve: Table | None = declare(
        "",
        "",
        "A maker's table of power against the wind at the hub, in kW and m/s unless it says otherwise",
        kind="table",
        read=read_table,
    )
    max_tip_speed: Array = declare(
        "v_tip",
        "m/s",
        "Tip speed past which the rotor turns no faster, and so loses efficiency",
        10,
        340,
        optional=True,
    )
    tip_speed_ratio: Array = declare("λ", "", "Best tip speed over the wind; assumed", 1, 20, default=8)


@dataclass(slots=True)
class Powertrain:
    efficiency: Array = declare("η", "", "Efficiency from the shaft to the grid", 0.01, 1, shown="%")
    no_load_loss: Array = declare("k", "", "Loss at any load, over the rated power", 0, 0.5, default=0, shown="%")
    rated_power: Array = declare("P_el,n", "W", "Power rating at the grid", 1, 1e11)


@dataclass(slots=True)
class Operation:
    cut_in_wind_speed: Array = declare("", "m/s", "Wind at the hub that starts the turbine", 0.1, 100)
    cut_out_wind_speed: Array = declare("", "m/s", "Wind at the hub that stops the turbine", 0.1, 200)


@dataclass(slots=True)
class Inputs:
    site: Site
    economics: Economics
    rotor: Rotor
    powertrain: Powertrain
    operation: Operation
    costs: Costs
    farm: Farm
