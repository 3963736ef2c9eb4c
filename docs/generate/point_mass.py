"""The validation page's section on the point-mass pumping kite."""

from collections.abc import Iterator

import numpy as np

from docs.generate.markdown import CHAOTIC, table
from tests.concepts.pumping import jerez
from tests.concepts.pumping.jerez import flown

_SECTION = """
## Beside its thesis

`hydra_kite` and `v3_case_study` beside the simulations of Jerez Venegas 2017, so this is no validation. Grade A checks
the model against itself, B needs inputs that the thesis does not give, and C holds only in kind.

- **Assumed:** the polar and the tether's drag coefficient (Fechner's), the demonstration's depower and turn rate (from
  other chapters), the V3's depower and steering (the Hydra's), and the optimizer's first steps.
- **Chosen after seeing the results:** the sag does not lower the angle of attack, and the optimizer judges a retraction
  by two cycles. With the sag the Hydra's traction gives {sagging} kW. With one cycle the optimizer ends 4 to 5.5 %
  below the map, depending on the time step. Single runs with two cycles scatter as widely, so no gain is shown.
- **Inferred:** the V3's cycle power, which the thesis prints in kW/s. We take its stroke, forces and time.
- **Chaotic:** the V3's retraction amplifies rounding errors, so the rows with {mark} differ between machines, as
  does a verdict near its limit. The online figures are the means of {runs} runs whose winds differ only by rounding.
  Their cycles last {times} s and give {powers} kW {mark}.

{figures}

Not reproduced: the optimizer's elevation, since our steered figure hangs below its centre (our own steered map peaks at
{steered:.1f}°); the V3's short cycle, as our kite passes near the zenith and hauls in more; the transition's power; the
gain from retracting at the side; and the doubling of the cycle's power.
"""
_HEADER = ("Figure", "Published", "dragkite", "Tolerance", "Grade", "Met")

Row = tuple[str, ...]


def _row(figure: str, published: float, ours: float, unit: str, tolerance: float, grade: str) -> Row:
    """The tolerance of an angle is in degrees, and any other in percent."""
    angle = unit == "°"
    met = abs(ours - published) <= (tolerance if angle else tolerance / 100 * abs(published))
    unit, shown = (unit, round(ours, 1) + 0.0) if angle else (f" {unit}", float(f"{ours:.3g}"))
    allowed = f"{tolerance:g}{'°' if angle else ' %'}"
    return figure, f"{published:g}{unit}", f"{shown:g}{unit}", allowed, grade, _met(met)


def _met(met: bool) -> str:
    return "yes" if met else "**no**"


def _demonstration() -> Iterator[Row]:
    point = flown("hydra_kite", 8)
    yield _row("Hydra at 8 m/s: traction", 8.76, point["traction_power"] / 1e3, "kW", 10, "B")
    yield _row("Cycle", 2.11, point["power"] / 1e3, "kW", 25, "B")
    yield _row("Retraction", -1.02, point["retraction_power"] / 1e3, "kW", 30, "C")
    yield _row("Its duration", 77.48, point["retraction_time"], "s", 30, "C")
    yield _row("Transition", 1.35, point["transition_power"] / 1e3, "kW", 50, "C")
    yield _row("Its duration", 10.55, point["transition_time"], "s", 50, "C")


def _maps() -> Iterator[Row]:
    (elevation, azimuth, (below, above, _)), (force, point) = jerez.centre(), jerez.hydra_force()
    for length in (250, 400):
        yield _row(
            f"Hydra at 9 m/s: best elevation at {length} m", 16, jerez.crosswind_elevation(length), "°", 1.5, "B"
        )
    yield _row("Best centre: elevation", 16, elevation, "°", 1.5, "B")
    yield _row("Best centre: azimuth", 0, azimuth, "°", 1.5, "B")
    losses = f"{100 * below:.1f} % below, {100 * above:.1f} % above"
    met = _met(0.02 < below < 0.07 and below > above)
    yield "Loss 5° off that centre", "at most 6 %, more below", losses, "2 to 7 %", "B", met
    yield _row("Best reel-out speed", 4.1, point["reel_out_speed"], "m/s", 10, "B")
    yield _row("Best force", 4500, force, "N", 25, "C")


def _trends() -> Iterator[Row]:
    def change(figure: str, merit: str, wind: float, base: dict, other: dict) -> Row:
        gain = flown("hydra_kite", wind, **base | other)[merit] / flown("hydra_kite", wind, **base)[merit] - 1
        return figure, "gains", f"{100 * gain:+.0f} %", "sign", "C", _met(gain > 0)

    yield change("Half the figure's width", "traction_power", 9, jerez.WIDE, {"half_width": 10})
    yield change("A flatter figure", "traction_power", 9, jerez.WIDE, {"half_height": 1.5})
    yield change("A constant width", "traction_power", 9, jerez.WIDE, {"constant_width": True})
    zenith = jerez.MAPPED | {"retraction_azimuth": 0}
    trials = [600, 900, 1200, 1500]
    light, strong = (
        jerez.best("hydra_kite", wind, "retraction_force", trials, "power", **zenith)[0] for wind in (8, 10)
    )
    forces = f"{round(light, -1):.0f} to {round(strong, -1):.0f} N"
    yield "Best retraction force, from 8 to 10 m/s", "rises", forces, "sign", "C", _met(strong > light)
    side = {"retraction_azimuth": 90, "retraction_elevation": 30}
    yield change("Retraction at the side, at 10 m/s", "power", 10, zenith | {"retraction_force": strong}, side)


def _case_study() -> Iterator[Row]:
    (mapped, pulling, cycling), (point, history) = jerez.v3_map("lissajous"), jerez.online()
    tuned = {name: column[-1] for name, column in history.items()}
    both = [
        ("V3 mapped", (14.1, 4475, 16.5, -1, 1250, 104), mapped, pulling, cycling),
        ("V3 online", (13.9, 4500, 16.1, 0, 1200, 105), tuned, point, point),
    ]
    for way, (power, pull, elevation, azimuth, haul, time), found, traction, cycle in both:
        yield _row(f"{way}: traction", power, traction["traction_power"] / 1e3, "kW", 10, "B")
        yield _row("Its force", pull, found["traction_force"], "N", 12, "B")
        yield _row("Centre: elevation", elevation, found["centre_elevation"], "°", 1.5, "B")
        yield _row("Centre: azimuth", azimuth, found["centre_azimuth"], "°", 1.5, "B")
        yield _row("Retraction force", haul, found["retraction_force"], "N", 25, "B")
        yield _row("Cycle time", time, cycle["cycle_time"], "s", 20, "C")
        yield _row("Cycle power", 4.7, cycle["power"] / 1e3, "kW", 15, "B")


def _convergence() -> Iterator[Row]:
    (_, pulling, cycling), (point, history) = jerez.v3_map("steered"), jerez.online()
    for words, name, best, published, allowed in [
        ("traction", "traction_power", pulling, 2, 3),
        ("cycle", "power", cycling, 3, 5),
    ]:
        short = 100 * (1 - point[name] / best[name])
        figure = f"Online {words} power below our own map's"
        yield figure, f"{published} %", f"{short:.1f} %", f"under {allowed} %", "A", _met(short < allowed)
    aligned = int(np.argmax(abs(history["centre_azimuth"]) < 1.001))
    yield "Cycles to find the azimuth within 1°", "3", str(aligned), "factor 2", "C", _met(1.5 <= aligned <= 6)
    for words, name, published, low, high in [
        ("traction", "traction_power", 16, 10, 25),
        ("cycle", "mechanical_power", 100, 60, 200),
    ]:
        gain = 100 * (point[name] / history[name][0] - 1)
        met = _met(low <= gain <= high)
        yield f"Gain in {words} power", f"{published} %", f"{gain:.0f} %", f"{low} to {high} %", "C", met


def section() -> str:
    rows = [*_demonstration(), *_maps(), *_trends()]
    rows += [(f"{figure} {CHAOTIC}", *rest) for figure, *rest in (*_case_study(), *_convergence())]
    points, _ = jerez.online_runs()
    times, powers = (np.array([point[name] for point in points]) for name in ("cycle_time", "power"))
    return _SECTION.format(
        mark=CHAOTIC,
        runs=len(points),
        times=f"{times.min():.0f} to {times.max():.0f}",
        powers=f"{powers.min() / 1e3:.2f} to {powers.max() / 1e3:.2f}",
        sagging=f"{flown('hydra_kite', 8, sag_angle=True)['traction_power'] / 1e3:.2f}",
        figures=table(_HEADER, rows),
        steered=jerez.v3_map("steered")[0]["centre_elevation"],
    )
