"""Table 6.1 of Bauer 2021 beside the computed elasticities."""

import dragkite as dk
from docs.generate import markdown
from tests.published import FIGURES

_COLUMNS = {
    "budget_per_area": "budget",
    "rated_power": "power",
    "max_airborne_mass_flight": "mass in flight",
    "max_airborne_mass_hover_fault": "mass after a fault",
}
_GRADES = ("low", "moderate", "high")
_EDGES = (0.1, 0.3)

_METHOD = f"""
Bauer 2021 grades each input's effect on the reference plant by eye, over the whole range of its sweep. An elasticity
is the slope at the reference plant alone: the percent of change in a result for 1 % more of the input, with the plant
optimized again. We call its size low under {_EDGES[0]}, high from {_EDGES[1]}, and moderate between. Rows are ranked by
the budget per area. Each cell has our elasticity and his grade, in bold where the two disagree.

A variable of the optimization is held at its optimum for its row. The core's strength stands for the materials.
"""
_REASONS = """
Most disagreements have one of four causes.

- **A variable at its optimum** has no slope in the budget, but matters far from it: the lift coefficient, the
  airspeed and the power ratio.
- **A limit that is not reached** has no slope at all: the wing loading and the altitude.
- **A range of many times the value** makes a small elasticity a large effect: the drag of other parts, the tower and
  the number of wings. A narrow range does the reverse: the air density and the rotors' efficiency.
- **The roughness length** is swept at a fixed wind aloft (Eqs. 5.7 to 5.9), and here at a fixed wind at 30 m.
"""


def page() -> str:
    study = dk.load("optimize_utility_biplane")
    best = dk.explain(study)
    own = dict(best.plant.parameters) | {"tether.cable_count": best.result.cable_count}
    found = {}
    for key in FIGURES["ranking"]:
        held = dk.explain(study, {key: own[key]}) if key in own and key not in best.elasticities else best
        found[key] = held.elasticities.get(key, dict.fromkeys(_COLUMNS, 0.0))
    rows, opposite, agreeing = [], [], 0
    for key in sorted(found, key=lambda key: -round(abs(found[key]["budget_per_area"]), 3)):
        cells = []
        for (name, words), grade in zip(_COLUMNS.items(), FIGURES["ranking"][key], strict=True):
            apart = abs(sum(abs(found[key][name]) >= edge for edge in _EDGES) - _GRADES.index(grade))
            cells.append(f"{found[key][name]:+z.2f} " + (f"**{grade}**" if apart else grade))
            agreeing += not apart
            opposite += [(key, words)] * (apart == 2)
        rows.append((f"`{key}`", *cells))
    named = [f"- `{key}`: {', '.join(words for other, words in opposite if other == key)}" for key in dict(opposite)]
    return markdown.page(
        "Table 6.1 beside the computed ranking",
        _METHOD,
        markdown.table(("Input", *map(str.capitalize, _COLUMNS.values())), rows),
        f"## Disagreements\n\n{agreeing} of the {4 * len(rows)} grades agree. Here one says low and the other high:",
        "\n".join(named),
        _REASONS,
    )
