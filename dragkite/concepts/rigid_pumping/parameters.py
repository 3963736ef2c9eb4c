"""Every input of a rigid pumping plant."""

from dataclasses import dataclass

from dragkite.concepts.rigid_pumping.costs import Costs
from dragkite.core.quantity import Array, Spread, declare, same_as
from dragkite.costs.economics import Economics
from dragkite.costs.farm import Farm
from dragkite.physics import wing
from dragkite.physics.airframe import Structure
from dragkite.physics.pumping.station import Tether, Winch
from dragkite.physics.site import CUT_OUT, Site


@dataclass(slots=True)
class Wing:
    area: Array = same_as(wing.AREA)
    aspect_ratio: Array = same_as(wing.ASPECT_RATIO)
    lift_coefficient: Array = same_as(wing.LIFT_COEFFICIENT)
    airfoil_drag: Array = same_as(wing.AIRFOIL_DRAG)
    airfoil_drag_slope: Array = same_as(wing.AIRFOIL_DRAG_SLOPE)
    span_efficiency: Array = same_as(wing.SPAN_EFFICIENCY)
    other_drag: Array = same_as(wing.OTHER_DRAG)
    glide_drag: Array = declare(
        "C_D,in", "", "Drag coefficient of the kite as it glides back", 0, 10, spread=Spread(1.3)
    )

    @property
    def span(self) -> Array:
        return (self.area * self.aspect_ratio) ** 0.5


@dataclass(slots=True)
class Powertrain:
    rated_power: Array = declare("P_el,n", "W", "Highest power at the grid, as the mean over a cycle", 1, 1e11)


@dataclass(slots=True)
class Operation:
    min_altitude: Array = declare("z_min", "m", "Lowest altitude of the circle", 1, 10_000)
    max_altitude: Array = declare("z_max", "m", "Highest altitude of the circle", 1, 20_000)
    min_radius_per_span: Array = declare(
        "", "", "Least radius of the circle over the span; assumed", 0.1, 100, default=3
    )
    max_roll_angle: Array = declare("ψ_max", "deg", "Largest roll angle on the circle; assumed", 1, 85, default=40)
    dead_time: Array = declare("", "s", "Time of a cycle that is spent between its phases; assumed", 0, 1000, default=4)
    cut_out_wind_speed: Array = same_as(CUT_OUT)


@dataclass(slots=True)
class Inputs:
    site: Site
    economics: Economics
    wing: Wing
    structure: Structure
    tether: Tether
    winch: Winch
    powertrain: Powertrain
    operation: Operation
    costs: Costs
    farm: Farm
