"""The rotary kite's power curve: its time, and the figures of the docs. Times are the processor's.

It writes docs/generate/rotary_figures.yaml, from which the validation page is made.
"""

import sys
import time

import yaml
from timing import ROOT

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.rotary import control

sys.path.insert(0, str(ROOT))
from tests.concepts.rotary.published import DESIGN_WIND, problem

LOOSE_WINCH = {"winch.max_speed": 100, "winch.max_acceleration": 1000, "winch.max_power": 1e6}
VARIANTS = {
    "As shipped": {},
    "Moving wake": {"wing.wake": "moving"},
    "Whole turns": {"operation.whole_turns": True},
    "Moving wake and whole turns": {"wing.wake": "moving", "operation.whole_turns": True},
    "Main tether with a drag coefficient of 1": {"tether.drag_coefficient": 1},
    "Wings of 1 kg/m²": {"wing.mass_per_area": 1},
    "Wings of 10 kg/m²": {"wing.mass_per_area": 10},
    "Winch without bounds": LOOSE_WINCH,
    "Winch of 10 m/s²": {"winch.max_acceleration": 10},
    "Cycle of 10 s, in 24 intervals a phase": {"operation.cycle_time": 10, "solver.intervals": 24},
    "Twice the intervals": {"solver.intervals": 16},
    "Beams of 2 m and 24 mm, tether of 2.3 mm, cables of 1.7 mm": {
        "structure": {"beam_length": 2, "beam_diameter": 0.024, "cable_diameter": 0.0017},
        "tether.diameter": 0.0023,
    },
}


def used(work) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def afresh(changes, wind=DESIGN_WIND, **options):
    """The cycle without a bound on its mean power, or None."""
    one = problem(changes)
    return one.solve(wind, one.guess(wind), capped=False, **options).cycle


def figures(cycle):
    if cycle is None:
        return None
    factor = cycle.mean(cycle.series["reel_speed"] / cycle.series["wind_at_rotor"], cycle.out)
    return {name: float(f"{value:.4g}") for name, value in (cycle.summary() | {"reel_out_factor": factor}).items()}


kite = dk.load("rotary_kite")
whole, again = used(lambda: dk.evaluate(kite)), used(lambda: dk.evaluate(kite.replace({"costs.avionics": 0})))
cycles = {cycle.wind_speed: cycle for cycle in spec_of(kite).design().curves.distinct[0].marched.cycles}
cold = used(lambda: [afresh({}, wind) for wind in list(cycles)[::3]]) / len(list(cycles)[::3])
print(f"the power curve: {whole:.1f} s for {len(cycles)} wind speeds, {whole / again:.0f} times that of another price")
print(f"a wind speed afresh takes {cold * len(cycles) / whole:.1f} times as long as one of the curve", flush=True)

result, finer = dk.evaluate(kite), dk.evaluate(kite.replace({"solver.wind_step": 0.25}))
dragging = dk.evaluate(kite.replace({"tether.drag_coefficient": 1}))
variants = {words: figures(afresh(changes)) for words, changes in VARIANTS.items()}
variants["A tenth of the cost of the controls"] = figures(afresh({}, smoothing=control.SMOOTHING / 10))
found = {
    "cut_in_wind_speed": round(result.cut_in_wind_speed, 2),
    "rated_wind_speed": round(result.rated_wind_speed, 2),
    "energy_change_with_half_the_step": round(finer.annual_energy / result.annual_energy - 1, 4),
    "energy_change_with_tether_drag": round(dragging.annual_energy / result.annual_energy - 1, 4),
    "curve": {wind: figures(cycles[wind]) for wind in (DESIGN_WIND, 20.0)},
    "unrated": {wind: figures(afresh(LOOSE_WINCH, wind)) for wind in (4.0, 4.5, 15.0, 20.0)},
    "variants": variants,
}
text = yaml.safe_dump(found, sort_keys=False, allow_unicode=True, default_flow_style=None, width=116)
heading = "# Written by benchmarks/rotary.py. SI units and degrees; null where no cycle converged.\n"
(ROOT / "docs/generate/rotary_figures.yaml").write_text(heading + text, "utf-8")
print(text)
