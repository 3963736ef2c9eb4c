"""The prices that concepts share. A concept's `costs` section adds those of its own parts."""

from dataclasses import dataclass
from typing import Any

from dragkite.core.quantity import Array, Quantity, Spread, declare, declared, same_as

SOURCE = "Joshi and Trevisi 2024"
_HIGHEST = {"EUR": 1e10, "EUR/W": 20}


def price(unit: str, meaning: str, default: float = 0, source: str = SOURCE, **more: Any) -> Quantity:
    meaning = f"{meaning}; {source if default else 'not priced by default'}"
    shown = "EUR/kW" if unit == "EUR/W" else ""
    return Quantity("", unit, meaning, 0, _HIGHEST.get(unit, 1e6), default=default, shown=shown, **more)


def declare_price(unit: str, meaning: str, default: float = 0, source: str = SOURCE, **more: Any) -> Any:
    return same_as(price(unit, meaning, default, source, **more))


def _share(meaning: str, **more: Any) -> Any:
    return declare("", "", meaning, 0, 2, default=0, shown="%", **more)


@dataclass(slots=True)
class ProjectCosts:
    site_preparation: Array = declare_price("EUR/W", "Roads and works on the site, by the rated power")
    grid_connection: Array = declare_price("EUR/W", "Grid connection, by the rated power", spread=Spread(1.3))
    array_cable: Array = declare_price("EUR/m", "Cable to the next plant of the farm, by the spacing")
    overhead_share: Array = _share(
        "Planning, insurance and contingency, over all other lines but removal", spread=Spread(1.2)
    )
    removal_share: Array = _share("Removal, over the installation")


@dataclass(slots=True)
class KiteCosts(ProjectCosts):
    """The peak power is the winch's. For a drag kite, both that and the rated power are the installed power."""

    site: Array = declare_price("EUR/W", "Site, foundation, installation and removal in one, by the rated power", 0.155)
    foundation: Array = declare_price("EUR/W", "Foundation, by the peak power")
    installation: Array = declare_price("EUR/W", "Installation, by the rated power")
    transport: Array = declare_price("EUR/W", "Transport, by the peak power")
    launch_gear: Array = declare_price("EUR", "Gear for launching and landing, as a fixed sum")
    launch_gear_per_size: Array = declare_price(
        "EUR/(kg m)", "The same, by the kite's mass times the root of its area", spread=Spread(1.5)
    )
    development: Array = declare_price("EUR", "Development that one plant must pay for")
    tether_flight_life: Array = declare(
        "",
        "yr",
        "Time in flight after which a tether is replaced, whatever its load; assumed",
        0.01,
        500,
        optional=True,
        spread=Spread(1.5),
    )
    kite_loss_rate: Array = declare(
        "",
        "1/yr",
        "Kites that are lost in a year, with their tethers; assumed",
        0,
        50,
        default=0,
        label="kite loss rate",
        spread=Spread(2),
    )


BOOK = (
    *(key for key in declared(KiteCosts, "costs.") if key != "costs.kite_loss_rate"),
    *("costs.scaling_price_level", "farm.electrical_efficiency"),
)
"""The keys in which plants must agree for their costs to be compared."""
