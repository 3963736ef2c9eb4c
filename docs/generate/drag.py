"""The drag models beside their sources, from the figures that the tests check."""

import dragkite as dk
from docs.generate.markdown import table
from dragkite.report.document import Document
from dragkite.saved.record import Record
from tests import closed, published
from tests.published import FIGURES

_MAKANI = """
## Beside Makani's own values

**Little of this model has been compared with measurement.** The dissertation lays it over the measured aerodynamic
power curve of Makani's 20 kW Wing 7. It fitted the nominal airspeed to that curve, and guessed the tether's resistance
and jackets. We do not have the measurements. Biplanes, lift coefficients above about 2.2 and larger plants are not
validated at all. These are the maker's statements, as Bauer 2021 quotes them in Sects. 3.1.4 to 3.1.6 and 3.2.1:
"""
_PRINTED = """
## Beside the dissertation

This shows that dragkite computes what Bauer 2021 describes, and not that a plant would perform so. The tolerance is
0.01 % or half the last printed digit, whichever is larger, and 1 % for a plant whose inputs are printed rounded.
"""

show = Document(Record({"concept": "drag"})).show


def _difference(ours: float, theirs: float, decimals: int = 3) -> str:
    return f"{100 * (ours / theirs - 1):+z.{decimals}f} %"


def _printed() -> str:
    rows = []
    for group, inputs in (("plants", "exact"), ("rounded_plants", "rounded")):
        for name, printed in FIGURES[group].items():
            ours = dk.evaluate(dk.load(name))
            met = [
                key
                for key, value in printed.items()
                if abs(ours[key] - value) <= published.tolerance(group, key, value)
            ]
            key = max(
                printed, key=lambda key: abs(ours[key] - printed[key]) / published.tolerance(group, key, printed[key])
            )
            worst = f"`{key}`", show(key, printed[key], 7), show(key, ours[key], 6)
            rows.append((f"`{name}`", inputs, f"{len(met)} of {len(printed)}", *worst))
    return table(
        ("Plant", "Inputs", "Printed figures within tolerance", "The furthest off", "Printed", "dragkite"), rows
    )


def _makani() -> str:
    rows = [
        (
            row["plant"],
            f"`{row['result']}`",
            show(row["result"], row["value"]),
            show(row["result"], dk.evaluate(dk.load(row["plant"]))[row["result"]], 3),
            row["note"],
        )
        for row in FIGURES["makani"]
    ]
    return table(("Plant", "Result", "Makani", "dragkite", "Makani's value is"), rows)


_BUILT = """
## The M600 as it was built

`makani_m600_built` beside two other simulations of that kite, in kW at the grid and without shear. **All four rows are
simulations, not measurements.** The first two come with the software that Makani released in 2020, and they disagree
with each other by a factor of two or more. The second is read off a plot. Nothing of ours was fitted to them.
"""
_LEFT_OUT = """
Our steady model has no mass, so it is far too high in light wind. Our flight is a point mass with ideal controllers,
on a path, an elevation and efficiencies that are Bauer's estimates. Both leave out stall and sideslip, limits on the
control surfaces, the rotors' real maps and stall, the tether's dynamics, turbulence, and the margins that a real
controller keeps. Most of these cost power.
"""


def _built() -> str:
    plant, wind = dk.load("makani_m600_built").replace({"site.shear_exponent": 0}), [8, 10, 12, 14, 16]
    rows = {
        "Makani's force-balance tool, with its control limits": [-91e3, 44e3, 176e3, 243e3, 251e3],
        "The plot stored with that tool": [10e3, 170e3, 370e3, 605e3, 750e3],
        "dragkite, steady": dk.power_curve(plant, wind).power,
        "dragkite, flown": [point["power"] for point in dk.fly(plant, wind=wind).points],
    }
    cells = [(name, *(f"{power / 1e3:.0f}" for power in powers)) for name, powers in rows.items()]
    return table(("Wind", *(f"{speed} m/s" for speed in wind)), cells)


_MASSES = """
## Five kites' masses

**The shell's and the body's constants were fitted to these five**, on the logarithm of the mass, so this is no test of
the model. The last column comes nearer to one: a separate implementation's error with that kite left out of the fit.
It is the reason for the ±50 %. Each mass includes the machines on board, as stated.
"""


def _masses() -> str:
    rows = [
        (
            kite.name,
            f"{kite.mass:,}",
            f"{kite.modelled():,.0f}",
            _difference(kite.modelled(), kite.mass, 0),
            f"{kite.left_out:+} %",
        )
        for kite in closed.KITES
    ]
    return table(("Kite", "Stated (kg)", "dragkite (kg)", "Error", "Left out of the fit"), rows)


def _closed() -> str:
    found = [dk.evaluate(dk.load(source)) for source in closed.PLANTS.values()]
    rows = [
        (
            f"`{key}`",
            *(show(key, value) for theirs, ours in zip(pair, found, strict=True) for value in (theirs, ours[key])),
        )
        for key, pair in closed.FIGURES.items()
    ]
    header = [f"{name}: {whose}" for name in closed.PLANTS for whose in ("separate", "dragkite")]
    ours = closed.fly_gen_example().investment
    example = f"The fly-gen example of Joshi and Trevisi 2024 totals 237,792.5 EUR, and here {ours:,.1f}."
    return f"{table(('Result', *header), rows)}\n\n{example}"


def _optima() -> str:
    rows = []
    for name, row in FIGURES["optima"].items():
        ours = dk.optimize(dk.load(name)).objective
        figures = (f"{value:,.1f}" for value in (row["published"], row["best_known"], ours))
        rows.append((f"`{name}`", row["section"], *figures, _difference(ours, row["published"])))
    return table(("Study", "Sect.", "Printed", "Best known", "dragkite", "Beside the printed"), rows)


def _sensitivities() -> str:
    rows = []
    for row in FIGURES["sensitivities"]:
        name = "" if row.get("relative") else row["quantity"]
        point = ", ".join(str(row[key]) for key in ("case", "at") if key in row)
        quantity = f"`{name}`" + " gained" * ("beyond" in row) if name else "relative budget"
        text = f"**differs:** {row['text']}" if row.get("differs") else row["text"]
        rows.append(
            (
                f"`sweep_{row['study']}`",
                point,
                quantity,
                show(name, float(row["value"])),
                show(name, published.sensitivity(row)),
                text,
            )
        )
    return table(("Study", "Point", "Quantity", "Separate implementation", "dragkite", "The dissertation's text"), rows)


def _flights() -> str:
    rows = [
        (
            row["plant"],
            f"`{row['figure']}`",
            *(
                show(row["figure"], value, 3)
                for method in ("euler", "rk4")
                for value in (row[method], published.flight(row, method))
            ),
        )
        for row in FIGURES["flights"]
    ]
    return table(
        ("Plant", "Figure", "Euler: separate", "Euler: dragkite", "Converged: separate", "Converged: dragkite"), rows
    )


def _joined(*parts: str) -> str:
    return "\n\n".join(map(str.strip, parts))


def steady() -> str:
    return _joined(
        _MAKANI,
        _makani(),
        _PRINTED,
        _printed(),
        "### The optima\n\nBudget per area in EUR/m². The best known values come from a separate implementation. "
        "Where the printed value is higher, by 0.01 % at most, that is within the error of the dissertation's "
        "trapezoid rule. Where it is lower, its optimizer stopped short.",
        _optima(),
        "### The sensitivity studies\n\nWe have the dissertation's text but not its figures. Four statements differ "
        "from what its equations give, in two implementations, and we do not know why. We follow the equations. "
        "[Its Table 6.1](ranking.md) has a page of its own.",
        _sensitivities(),
        "Our offshore cases may fly at 100 m/s (Eq. 5.5). The dissertation says so for the span alone, but its 15 t "
        "for eight rotors (Sect. 5.6.1) also needs it: 80 m/s gives 13.6 t. With 100 m/s the offshore lift "
        "coefficient at a span efficiency of 0.4 is 3.03.",
    )


def closed_design() -> str:
    return _joined(
        _MASSES,
        _masses(),
        "## Beside a separate implementation\n\nThese are `makani_m600` on a circle of 160 m at 32°, which is too "
        "heavy to hover, and a biplane near the cheapest one. Masses are estimates to ±50 %, and costs lower ones.",
        _closed(),
    )


def in_flight() -> str:
    return _joined(
        "## Beside a separate implementation\n\nThe third loop at 10 m/s; the energy ratio covers all wind speeds. "
        "Euler is the dissertation's method, at 0.01 s.",
        _flights(),
        _BUILT,
        _built(),
        _LEFT_OUT,
    )
