"""Tether materials (Bauer 2021, Table 3.2)."""

from dataclasses import dataclass

from dragkite.core.quantity import Array, declare


@dataclass(slots=True)
class Material:
    """The properties of one part's material. One that the part does not need may be None."""

    density: Array = declare("ρ", "kg/m³", "Density", 25, 30_000)
    strength: Array = declare("σ", "Pa", "Yield strength", 1e6, 1e12, shown="MPa")
    conductivity: Array = declare("κ", "S/m", "Electrical conductivity", 100, 1e12, shown="MS/m")
    dielectric_strength: Array = declare("E", "V/m", "Dielectric strength", 1e5, 1e10, shown="kV/mm")


MATERIALS: dict[str, dict[str, float]] = {
    "dyneema": {"density": 980, "strength": 3100e6},
    "kevlar": {"density": 1440, "strength": 3620e6},
    "carbon_fiber": {"density": 1760, "strength": 5700e6, "conductivity": 1 / 5.2e-3},
    "steel": {"density": 7850, "strength": 1770e6, "conductivity": 1 / 1.42e-7},
    # The best values measured on separate samples: no such fibre exists.
    "carbon_nanotubes": {"density": 1090, "strength": 110_000e6, "conductivity": 1 / 5.1e-8},
    # Conductivity of the pure metal, strength of its strongest alloy.
    "aluminum": {"density": 2699, "strength": 503e6, "conductivity": 1 / 2.70e-8},
    "copper": {"density": 8930, "strength": 965e6, "conductivity": 1 / 1.70e-8},
    "teflon": {"density": 2145, "dielectric_strength": 52e6},
    "polyethylene": {"density": 922, "dielectric_strength": 22e6},  # the table misprints it as 0,922
}
