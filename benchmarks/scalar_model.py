"""Sect. 2.9.2 of Bauer 2021 for one design, in plain floats: what a user would write, and so the fair baseline.

It covers the nine published problems, which have a logarithmic shear, `auto` cables and no spare installed power.
"""

from math import cos, exp, gamma, log, pi, radians, sin, sqrt

import numpy as np


def budget_and_margins(p: dict[str, float]) -> tuple[float, list[float], dict[str, float]]:
    """The budget per area, the margins, and the results that the studies limit."""
    density, length, airspeed = p["site.air_density"], p["tether.length"], p["flight.nominal_airspeed"]
    ratio, airfoil_lift, slowest = p["wing.aspect_ratio"], p["wing.lift_coefficient"], p["flight.min_airspeed"]
    area, lift = p["wing.span"] ** 2 / ratio * p["wing.count"], airfoil_lift / (1 + 2 / ratio)
    force = density / 2 * area * lift * airspeed**2
    core = sqrt(4 / pi * p["tether.strength_safety_factor"] * force / p["tether.core_material.strength"])
    count = 2
    while count < 1024 and (core + (cable := _cable(p, count + 2))) * sin(pi / (count + 2)) >= cable:
        count += 2
    diameter = core + 2 * _cable(p, count) + 2 * p["tether.jacket_width"]
    drag = p["wing.airfoil_drag"] + p["wing.airfoil_drag_slope"] * airfoil_lift**2 + p["wing.other_drag"]
    drag += lift**2 / (pi * p["wing.span_efficiency"] * ratio)
    drag += p["tether.drag_coefficient"] * diameter * length / (4 * area)
    altitude = p["flight.tower_height"] + length * sin(radians(p["flight.elevation"]))
    roughness = p["site.roughness_length"]
    shear = log(max(altitude / roughness, 1.001)) / log(p["site.reference_height"] / roughness)
    share = shear * cos(radians(p["flight.azimuth"])) * cos(radians(p["flight.elevation"])) + 1e-12
    rated_drag, cut_out = p["flight.power_ratio"] * drag / 2, p["flight.cut_out_wind_speed"]
    rated_wind = airspeed * (drag + rated_drag) / lift / share
    most = p["tether.voltage"] ** 2 / (2 * p["tether.resistance"])

    wind = np.linspace(0.01, cut_out, 251)
    radial = share * np.minimum(wind, rated_wind)
    speed = np.clip(radial * lift / (1.5 * drag), min(slowest, airspeed), airspeed)
    rotor_drag = np.maximum(radial * lift / speed - drag, 0)
    wake = 0.5 + np.sqrt(np.maximum(0.25 - rotor_drag / (4 * p["rotors.area_ratio"]), 0))
    on_board = p["rotors.efficiency_generating"] * _on_board(p, "generating")
    on_kite = np.minimum(on_board * wake * density / 2 * area * rotor_drag * speed**3, most)
    power = p["powertrain.ground_converter_efficiency_generating"] * on_kite * (1 - on_kite / (2 * most))
    shape = p["site.weibull_shape"]
    reduced = (wind * gamma(1 + 1 / shape) / p["site.mean_wind_speed"]) ** shape
    energy = 8.76 * p["economics.availability"] * np.trapezoid(power * shape * reduced / wind * np.exp(-reduced), wind)
    interest = p["economics.interest_rate"]
    annuity = interest / (1 - (1 + interest) ** -p["economics.lifetime"])
    budget = p["economics.energy_price"] * energy / (p["economics.operating_cost_rate"] + annuity)

    sent = min(p["powertrain.ground_converter_efficiency_motoring"] * power[-1], most)
    motoring = p["rotors.efficiency_motoring"] * _on_board(p, "motoring") * sent * (1 - sent / (2 * most)) + 1e-9
    left = 1 - 1 / p["rotors.count"]
    needed = density / 2 * area * drag * slowest**3 * (0.5 + sqrt(0.25 + drag / (4 * left * p["rotors.area_ratio"])))
    margins = [
        *(1 - slowest / airspeed, 1 - p["wing.min_lift_coefficient"] / airfoil_lift, 1 - rated_wind / cut_out),
        *(
            1 - rated_drag / (8 / 9 * p["rotors.area_ratio"]),
            0.999 - on_kite[-1] / most,
            1 - needed / (left * motoring),
        ),
    ]
    limited = {"altitude": altitude, "angular_speed": airspeed / length * 180 / pi}
    return (budget - p["economics.powertrain_cost"] * power[-1]) / area, margins, limited


def _cable(p: dict[str, float], count: int) -> float:
    wires = 4 * p["tether.resistance_factor"] * p["tether.length"] / p["tether.wire_material.conductivity"]
    wire = sqrt(4 / pi * wires / p["tether.resistance"] / count)
    voltage = p["tether.insulation_safety_factor"] * p["tether.voltage_peak_factor"] * p["tether.voltage"]
    insulated = wire * exp(min(voltage / p["tether.insulation_material.dielectric_strength"] / wire, 30))
    return insulated + 2 * (p["tether.shield_width"] + p["tether.cable_jacket_width"])


def _on_board(p: dict[str, float], way: str) -> float:
    gear, machine, converter = (
        p[f"powertrain.{part}_efficiency_{way}"] for part in ("gear", "machine", "kite_converter")
    )
    return gear * machine * converter
