"""The validation page's section on the four-state kite."""

import math

from docs.generate.markdown import table
from dragkite.concepts.pumping.flight.four_state.optimum import loyd_power
from tests.concepts.pumping import erhard

_INTRODUCTION = f"""
## Beside its paper

`skysails_prototype` at 7.5 m/s, beside Erhard and Strauch 2015. Grade A follows from their text alone, B needs an input
that they do not give, and C holds only in kind. **Assumed:** the turn gain, the pod's limits, all controller gains, the
target points, and the form of the winch's law. **Fitted:** the optimal cycle's largest heading,
{erhard.FITTED_HEADING} rad, to their 0.24. Without that limit it bounds this model, and `fly` gives it.
"""


def section() -> str:
    loyd, power = loyd_power(1.2 / 2 * 21, 5, 7.5), erhard.flown().points[0]["mechanical_power"]
    angle, slope = erhard.winch_law()
    rows = [
        ("Loyd's power", "19.7 kW", f"{loyd / 1e3:.1f} kW", "A"),
        ("Angle from the wind in the return", "about 1.9 rad", f"{erhard.return_angle():.2f} rad", "A"),
        ("Optimal cycle over Loyd's power", "0.24", f"{erhard.best(erhard.FITTED_HEADING).share:.2f}, by the fit", "B"),
        ("The same with any heading", "", f"{erhard.best(math.pi / 2).share:.2f}", ""),
        ("Angle at which it starts to reel in", "1.05 rad", f"{angle:.2f} rad", "B"),
        ("Slope of its winch law", "-0.55", f"{slope:.2f}", "B"),
        ("Cycle power", "3.17 and 3.86 kW, **measured**", f"{power / 1e3:.1f} kW, without mass or gusts", "C"),
    ]
    return f"{_INTRODUCTION.strip()}\n\n{table(('Figure', 'Published', 'dragkite', 'Grade'), rows)}"
