"""The rotary kite beside its paper. benchmarks/rotary.py writes the figures that need a solve."""

from pathlib import Path

import yaml

from docs.generate.markdown import table
from tests.concepts.rotary.published import DESIGN_WIND, sized

FIGURES = Path(__file__).with_name("rotary_figures.yaml")

_SECTION = """
## Beside its paper

**This compares two models, and validates neither.** `rotary_kite` has Table I and the optimal design of De Schutter,
Leuthold and Diehl 2018. We have their text but not their figures. The wind is 10 m/s at 100 m unless a row says
otherwise.

{published}

- **Nothing is fitted.** The cycle of 2.44 s is taken from the paper, where it follows from the first guess.
- **Assumed, as the paper gives none:** wings of 3 kg/m²; the inertia and the tether's attachment, from the geometry;
  cables as long as the rod; the cost of the controls; a winch of 15 m/s, 50 m/s² and 10 kW; a rating of 3 kW.
- **The optimal geometry is not reproduced.** It is an input here, and no optimum of our model: the table below has a
  design that gives {better:.0f} % more.
- **Our harvesting factor is {excess:.0f} % above the paper's**, and we have not found why. Our loads are averaged
  over a turn, and a slower winch alone can close the gap.

How the cycle at 10 m/s depends on what was assumed:

{variants}

Halving `solver.wind_step` changes the annual energy by {step:+.2f} %, and a drag coefficient of 1 on the main tether by
{drag:+.1f} %.
"""


def _within(ours: float, published: float, tolerance: float, words: str) -> str:
    return f"Within {words}" if abs(ours - published) <= tolerance else f"**Not within {words}**"


def _power(cycle: dict | None) -> str:
    return f"{cycle['mechanical_power']:,.0f} W" if cycle else "no cycle converges"


def _published(found: dict) -> str:
    design, strong, unrated = found["curve"][DESIGN_WIND], found["curve"][20.0], found["unrated"]
    variation, cut_in = 100 * sized()[1]["spanwise_speed_variation"], found["cut_in_wind_speed"]
    time, tilt, missed = design["reel_out_time"], design["greatest_tilt"], "**Not reproduced**"
    moving = found["variants"]["Moving wake"]
    rows = [
        ("Spanwise variation of speed", "94 %", f"{variation:.2f} %", _within(variation, 94, 0.94, "1 %")),
        ("Time of reeling out", "1.45 s", f"{time:.2f} s", _within(time, 1.45, 0.29, "20 %")),
        ("Tilt while reeling in", "above 70°", f"{tilt:.0f}°", _within(min(tilt, 70), 70, 15, "15°")),
        ("Cut-in wind", "5.4 m/s", f"{cut_in:.2f} m/s", _within(cut_in, 5.4, 0.7, "0.7 m/s")),
        (
            "Harvesting factor",
            "4.6",
            f"{moving['harvesting_factor']:.1f} to {design['harvesting_factor']:.1f}, by the wake",
            missed,
        ),
        ("Mean reel-out speed over the wind", "0.38", f"{design['reel_out_factor']:.2f}", missed),
        (
            "Power at 4 m/s",
            "-30 % of rated, tilting from 30° to 130°",
            f"With a winch without bounds: {_power(unrated[4.0])}; {_power(unrated[4.5])} at 4.5 m/s",
            missed + ", but for its sign at 4.5 m/s",
        ),
        (
            "Power in strong wind",
            "limited by the structure",
            f"Without bounds on winch and rating: {_power(unrated[15.0])} at 15 m/s, {_power(unrated[20.0])} at 20 m/s",
            missed + ": it still rises",
        ),
        (
            "Altitude at 20 m/s",
            "10 m",
            f"{strong['altitude']:.0f} m, from {design['altitude']:.0f} m at 10 m/s",
            "Only the trend",
        ),
        ("Gain from three harmonics of pitch", "1 %", "The model has one", "Not tried"),
        ("Tether, cable, beam diameter; beam length", "1.9, 1.5, 36 mm; 1.60 m", "Taken as inputs", missed),
    ]
    return table(("Figure", "Published", "dragkite", "Agreement"), rows)


def _variants(variants: dict) -> str:
    rows = [
        (words, _power(cycle), f"{cycle['harvesting_factor']:.2f}", f"{cycle['reel_out_time']:.2f} s")
        for words, cycle in variants.items()
    ]
    return table(("Case", "Mean power", "Harvesting factor", "Time of reeling out"), rows)


def section() -> str:
    found = yaml.safe_load(FIGURES.read_text("utf-8"))
    design = found["curve"][DESIGN_WIND]
    other = next(cycle for words, cycle in found["variants"].items() if words.startswith("Beams"))
    return _SECTION.format(
        published=_published(found),
        better=100 * (other["mechanical_power"] / design["mechanical_power"] - 1),
        excess=100 * (design["harvesting_factor"] / 4.6 - 1),
        variants=_variants(found["variants"]),
        step=100 * found["energy_change_with_half_the_step"],
        drag=100 * found["energy_change_with_tether_drag"],
    )
