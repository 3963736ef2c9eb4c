"""The compiled simulator beside the same code uncompiled, and the two studies that fly."""

import numpy as np
from timing import seconds

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.drag.flight import compiled, loops
from dragkite.concepts.drag.flight.kite import set_up
from dragkite.concepts.drag.flight.settings import Simulation

plant = dk.load("utility_biplane")
setup, wind = set_up(spec_of(plant).design(), Simulation.of(spec_of(plant).values)), np.linspace(0, 25, 251)
(summaries,) = compiled.summaries([(setup, wind)])
fast = seconds(lambda: compiled.summaries([(setup, wind)]), 5)
slow = seconds(lambda: loops.fly_all(setup, wind, np.zeros_like(summaries), summaries[:0]))
print(
    f"251 wind speeds on all cores: {slow / fast:.0f} times as fast as uncompiled ({fast:.2f} s, {slow:.0f} s)",
    flush=True,
)

for name in ("tune_utility_path", "tune_utility_plant_and_path"):
    found: list[dk.Outcome] = []
    taken = seconds(lambda: found.append(dk.run(name)))  # noqa: B023
    flown = dk.fly(found[0].plant)
    finer = {
        "time_step": flown.flight["time_step"] / 4,
        "loops": 2 * max(p["loops"] for p in flown.points),
        "wind_speeds": 251,
    }
    print(f"{name}: {taken:.0f} s")
    for words, result in (
        ("as found", found[0].result),
        ("finer", dk.evaluate(found[0].plant.replace({"simulation": finer}))),
    ):
        print(
            f"  {words}: {result.flown_energy_ratio:.2%} of steady, {result.flown_budget_per_area:.0f} EUR/m², ",
            end="",
        )
        print(f"lowest {result.lowest_altitude:.1f} m, feasible {result.feasible}", flush=True)
