"""What closing a design costs, and how well its energy matches its curve. Times are those of the processor."""

import time

import numpy as np
from timing import alone

import dragkite as dk
from dragkite.api.plant import spec_of

SETUP = """
best = dk.optimize(dk.load("cheapest_utility_plant")).plant
random = np.random.default_rng(0)
keys = ["wing.span", "tether.length", "flight.loop_radius", "flight.elevation", "flight.nominal_airspeed",
        "flight.min_airspeed", "flight.power_ratio", "flight.cut_out_wind_speed", "site.mean_wind_speed"]
designs = {key: best[key] * random.uniform(0.7, 1.3, %d) for key in keys}
many = best.replace(designs)
"""


def used(work) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


made = {"np": np, "dk": dk}
exec(SETUP % 20_000, made)
closed = made["many"]
plants = (closed, closed.replace({"flight.loop_radius": None}))
with_loop, without = np.min([[used(lambda one=one: dk.evaluate(one)) for one in plants] for _ in range(3)], axis=0)
print(f"a closed design in a batch: {with_loop / without:.0f} times a massless one ({50 * with_loop:.0f} µs)")

studies = [dk.load(name) for name in ("cheapest_utility_plant", "optimize_utility_biplane")]
cheapest, published = np.mean([[used(lambda s=s, n=n: dk.optimize(s, seed=n)) for s in studies] for n in range(5)], 0)
print(f"the cheapest plant: {cheapest / published:.0f} times the published optimum ({cheapest:.2f} s)")

lighter = closed.replace({"structure.mass_factor": np.linspace(0.2, 1, 20_000)})
feasible = np.flatnonzero(dk.evaluate(lighter).feasible)[:1000]
some = made["best"].replace({key: lighter[key][feasible] for key in (*made["keys"], "structure.mass_factor")})
wind = np.linspace(0, 1, 301)[:, None] * some["flight.cut_out_wind_speed"]
drawn = np.trapezoid(dk.power_curve(some, wind).energy_distribution, wind, axis=0)
error = 100 * abs(dk.evaluate(some).annual_energy / drawn - 1)
print(f"{len(error)} feasible designs beside the integral of their curves: at most {error.max():.2f} % apart")

taken, peak = alone(SETUP % 10**6, "dk.evaluate(many)")
print(f"a million closed designs: {taken:.0f} s, {peak:.0f} MB")

project = [dk.load(name).replace({"optimize.confidence": None}) for name in ("drag_project", "cheapest_utility_plant")]
whole, bare = np.mean([[used(lambda s=s, n=n: dk.optimize(s, seed=n)) for s in project] for n in range(8)], 0)
print(f"drag_project without its confidence: {whole / bare:.1f} times cheapest_utility_plant ({whole:.1f} s)")

book = ("cheapest_utility_plant", "prices_2023")
priced = dk.load({"extends": book, "costs.kite_loss_rate": 0.05}).replace({key: closed[key] for key in made["keys"]})
design, concept = spec_of(priced).design(), spec_of(priced).keys.concept
hardware = spec_of(priced).build().hardware
ledger = min(used(lambda: concept.price(hardware, design).enter(design.inputs, design.results)) for _ in range(3))
print(f"pricing, with the whole ledger: {100 * ledger / with_loop:.1f} % of a closed design in a batch")
