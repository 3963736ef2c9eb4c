"""Batches beside single designs."""

import numpy as np
from timing import alone, scaling, seconds

import dragkite as dk

SETUP = """
random = np.random.default_rng(0)
bounds = {"wing.lift_coefficient": (1, 6), "tether.length": (50, 2000), "tether.voltage": (500, 2e4),
          "tether.resistance": (0.01, 10), "flight.elevation": (0, 90), "flight.nominal_airspeed": (20, 80),
          "wing.aspect_ratio": (10, 40), "flight.power_ratio": (1, 4)}
designs = {key: random.uniform(*ends, %d) for key, ends in bounds.items()}
plant = dk.load("utility_biplane")
many = plant.replace(designs)
"""
made = {"np": np, "dk": dk}
exec(SETUP % 100_000, made)
single, batch = [], []
for _ in range(7):  # in turns, so that both meet the same load on the machine
    plants = [made["plant"].replace({key: values[at] for key, values in made["designs"].items()}) for at in range(1000)]
    single.append(seconds(lambda plants=plants: [dk.evaluate(plant).budget for plant in plants]) / 1000)
    batch.append(seconds(lambda: dk.evaluate(made["many"])) / 100_000)
print(f"batch of 100,000: {min(single) / min(batch):.0f} times the designs per second ", end="")
print(f"({1e6 * min(batch):.2f} µs a design, {1e6 * min(single):.0f} µs alone)")
scaling("a million beside 100,000", *(alone(SETUP % size, "dk.evaluate(many)") for size in (10**5, 10**6)))

formula = made["many"].replace({"override.tether_drag": "= 0.7 * tether_diameter * tether.length / (4 * wing_area)"})
turns = [[seconds(lambda plant=plant: dk.evaluate(plant)) for plant in (made["many"], formula)] for _ in range(15)]
plain, overridden = np.min(turns, axis=0)
print(f"with a formula as an override: {overridden / plain:.2f} times the time")
