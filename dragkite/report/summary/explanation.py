"""What a summary says of elasticities and uncertainty."""

from collections.abc import Iterator
from typing import Any

from dragkite.costs.results import void
from dragkite.report.document import Document, Entry
from dragkite.report.numbers import percent
from dragkite.report.summary.confidence import distribution
from dragkite.report.summary.design import Section, condition

_NEGLIGIBLE = 5e-4


def elasticities(saved: Document) -> Iterator[Section]:
    if "elasticities" not in saved:
        return
    table, full = saved["elasticities"], saved["kind"] == "explain"
    names = list(next(iter(table.values())))
    how = (
        "They hold for a plant that is optimized again after the change"
        if saved["design_is"] == "re-optimized"
        else "The design is held fixed"
    )
    count = saved.known.concept.hints.count
    stays = f", and the {saved.label(count.result)} stays" if count else ""
    line = f"Percent of change in a result for 1 % more of an input. {how}{stays}."

    if saved["design_is"] == "re-optimized" and len(names) == 1:
        line += " With a confidence they are known for the objective alone, and to about a fifth."
    if saved["results"].get(names[0], saved.get("optimization", {}).get("value") or 0) < 0:
        line += f" As {names[0]} is negative here, a positive elasticity makes it more negative."

    def section(title: str, lines: list[str], rows: Entry, columns: list[str], detail: bool) -> Section:
        header = ["Input", *(saved.presentation.short.get(name, saved.label(name).capitalize()) for name in columns)]
        cells = [
            [saved.input_label(key), *(_signed(row[name]) for name in columns)] + ([key] if detail else [])
            for key, row in rows.items()
        ]
        return Section(title, lines, header + (["Key"] if detail else []), cells, detail)

    top = dict(list(table.items())[: 20 if full else 5])
    yield section("What it depends on most", [line], top, names[: 4 if full else 2], False)
    if full and saved["derivatives"]:
        rows = [
            (key, f"{saved.show(names[0], row[names[0]], 3)} per {saved.quantity_of(key).unit or 'unit'}")
            for key, row in saved["derivatives"].items()
        ]
        yield Section("Inputs at zero", ["These have no elasticity."], ("Input", f"Change in {names[0]}"), rows)
    yield section("All elasticities", [line], table, names, True)


def _signed(value: float | None) -> str:
    return "n/a" if value is None else "0" if abs(value) < _NEGLIGIBLE else f"{value:+.3f}"


def uncertainty(saved: Document) -> Iterator[Section]:
    if "uncertainty" not in saved:
        return
    found = saved["uncertainty"]
    p90 = saved.show("annual_energy", found["annual_energy_p90"])
    lines = [f"P90, the annual energy that is exceeded with 90 % probability: {p90}."]
    if "band" not in saved:
        lines += [f"It works in {percent(found['probability_feasible'], 4)} of {found['samples']:,} samples."]
        lines += [
            f"{percent(share)} fail the condition that {condition(name, saved)}."
            for name, share in found["failing"].items()
        ]
    if found["failing"]:
        lines.append(f"These figures are of all samples, with the {found['infeasible_samples']:,} that do not work.")
        lines += [f"The {saved.label(name)} is {words}." for name, words in void(found["results"]).items()]
    for name in found.get("equalities", ()):
        lines.append(f"The equality on {saved.label(name)} chose the design, and is not asked of the samples.")
    rows = []
    for name, row in found["results"].items():
        if 0 < row["undefined_samples"] < found["samples"]:
            lines.append(
                f"{name} is undefined in {row['undefined_samples']:,} samples: "
                "its percentiles cover the rest, and it has no indices."
            )
        rows.append(
            [
                saved.noted(name, saved.label(name)),
                *(saved.show(name, row[key]) for key in ("mean", "percentile_10", "percentile_50", "percentile_90")),
            ]
        )
    yield Section(
        "The spread of the results", lines, ("Result", "Mean", "10th percentile", "Median", "90th percentile"), rows
    )
    for at, (name, indices) in enumerate(found["sobol"].items()):
        ranked = sorted(indices.items(), key=lambda item: -(item[1]["total"] or 0))
        rows = [
            [key, distribution(saved, key, found["inputs"][key]), _index(row, "first_order"), _index(row, "total")]
            for key, row in ranked
        ]
        if any(row["total"] is not None for row in indices.values()):
            line = "Sobol' indices: the share of the variance from an input alone, and in total, with 95 % intervals."
            yield Section(
                f"Where the spread of {saved.label(name)} comes from",
                [line],
                ("Input", "Distribution", "Alone", "Total"),
                rows,
                at > 0,
            )


def _index(row: dict[str, Any], order: str) -> str:
    return "n/a" if row[order] is None else f"{row[order]:z.3f} ± {row[order + '_interval'][1] - row[order]:.3f}"
