"""What a summary says of the chance to work, the cost's band, a break-even, and the worth of learning."""

from collections.abc import Iterator

from dragkite.report.document import Document, Entry
from dragkite.report.numbers import chance, digits
from dragkite.report.summary.design import Section, condition

LIMITS = (
    "The chance is only as good as the spreads, which are taken as independent. Like the model, it leaves out "
    "turbulence, fatigue, launching and control faults. It is no probability of a crash."
)
NO_WORTH = 0.01  # of the objective: the noise in a worth of learning
_ORIGINS = {"study": "given by the study", "assumed": "assumed", "fitted": "the error of its fit"}


def band_range(saved: Document) -> str:
    """From the 10th to the 90th percentile of the samples that work."""
    low, high = (saved.show("lcoe", saved["band"]["lcoe"][f"percentile_{rank}"], 3) for rank in (10, 90))
    return f"{low.partition(' ')[0]} to {high}" if saved["band"]["chance"] else "none"


def headline(saved: Document) -> str:
    """To follow a first line that gives a cost of energy, or that of an uncertainty analysis."""
    if "band" not in saved or not (saved["feasible"] or saved["band"]["chance"]):
        return ""
    if not ("lcoe" in saved.presentation.headlines or "uncertainty" in saved):
        return ""
    words = f" Given its uncertain inputs, it works with a chance of {chance(saved['band']['chance'])}"
    return f"{words}, and then costs {band_range(saved)}." if saved["band"]["chance"] else f"{words}."


def chief_inputs(saved: Document, of: str = "cost") -> list[str]:
    """Those with a tenth or more of the spread of the cost, or of the failures; the largest first."""
    shares = {key: row[of] for key, row in saved["band"]["shares"].items() if row[of] >= 0.1}
    return [f"{saved.input_label(key)} ({chance(shares[key])})" for key in sorted(shares, key=lambda key: -shares[key])]


def band_sections(saved: Document) -> Iterator[Section]:
    if not (band := saved.get("band")):
        return
    lines = [f"It works in {chance(band['chance'])} of {band['samples']:,} samples of its uncertain inputs."]
    if band["chance"]:
        median = saved.stated("lcoe", band["lcoe"]["percentile_50"], 3)
        lines[0] += f" Eight in ten of those cost {band_range(saved)}, and their median is {median}."
    for of, what in (("cost", "The spread of the cost comes"), ("failing", "The failures come")):
        lines += [f"{what} most from {'; '.join(chief)}."] if (chief := chief_inputs(saved, of)) else []
    if band["hardware"] == "resized":
        lines.append("Each sample sizes its own hardware, so they show what could be built once the inputs are known.")
    if band["left_out"]:
        lines.append(f"The model is too slow to sample {', '.join(band['left_out'])}, so the true band is wider.")
    assumed = sum(origin == "assumed" for origin in band["origins"].values())
    lines.append(f"{assumed} of the {len(band['inputs'])} spreads are assumed. {LIMITS}" if assumed else LIMITS)
    rows = [(chance(share), condition(name, saved)) for name, share in band["failing"].items()]
    yield Section("Its chance to work", lines, ("Fails in", "The condition that"), rows)
    yield spreads(saved, "Uncertain inputs")


def spreads(saved: Document, title: str) -> Section:
    band = saved["band"]
    rows = [
        (key, distribution(saved, key, given), _ORIGINS[band["origins"][key]]) for key, given in band["inputs"].items()
    ]
    return Section(title, header=("Input", "Distribution", "Its spread is"), rows=rows, detail=True)


def distribution(saved: Document, key: str, given: Entry) -> str:
    parts = [
        f"{name} {digits(value) if name == 'factor' else saved.show(key, value)}"
        for name, value in given.items()
        if name != "distribution"
    ]
    return f"{given['distribution']}: {', '.join(parts)}"


def _target(saved: Document) -> str:
    name, value = saved["target_is_for"], saved["target"]
    rival = f", that of {saved['target_plant']}" if saved["target_plant"] else ""
    return f"a {saved.label(name)} of {saved.show(name, value, 3)}{rival}"


def nearest_first(saved: Document) -> list[str]:
    """The keys that meet the target, from the fewest standard deviations away."""
    rows = {key: row for key, row in saved["searches"].items() if row["value"] is not None}
    return sorted(rows, key=lambda key: abs(rows[key].get("deviations", 1e9)))


def break_even_verdict(saved: Document) -> str:
    name, count = saved["target_is_for"], len(saved["searches"])
    now = saved.stated(name, saved.get("optimization", {}).get("value", saved["results"].get(name)), 3)
    start = f"It has {now} now." if saved["feasible"] else "It is infeasible now."
    if not (met := nearest_first(saved)):
        return f"No one input of the {count} that were varied gives {_target(saved)}. {start}"
    row = saved["searches"][met[0]]
    change = f"{saved.input_label(met[0])} of {saved.show(met[0], row['value'], 3)}"
    return f"For {_target(saved)}, it would take {change}, in place of {saved.show(met[0], row['own'], 3)}. {start}"


def break_even(saved: Document) -> Iterator[Section]:
    rows = []
    for key in dict.fromkeys([*nearest_first(saved), *saved["searches"]]):
        row = saved["searches"][key]
        nearest = saved.show(key, row["nearest"]["value"], 3)
        if row["value"] is not None:
            remark = f"{abs(row['deviations']):.1f} standard deviations away" if "deviations" in row else ""
        elif row["reason"] == "jump":
            remark = f"the result jumps across the target near {nearest}"
        else:
            remark = f"at best {saved.show(saved['target_is_for'], row['nearest']['objective'], 3)}, with {nearest}"
        found = "none" if row["value"] is None else saved.show(key, row["value"], 3)
        rows.append((key, saved.show(key, row["own"], 3), found, remark))
    how = "is optimized again" if "optimization" in saved else "stays as it is"
    line = f"Each input alone, from a fifth to five times its value. The design {how}."
    yield Section("What would have to be true", [line], ("Input", "Now", "Break-even", ""), rows)


def worth_in_words(saved: Document, worth: float | None) -> str:
    study = saved["optimization"]
    if worth is None:
        return "not known: some of its values leave no design"
    return "none" if worth < NO_WORTH * abs(study["value"]) else saved.show(study["objective"], worth, 2)


def learning(saved: Document) -> Iterator[Section]:
    if worths := saved.get("worth_of_learning"):
        line = (
            f"How much better the mean {saved.label(saved['optimization']['objective'])} of a design with a confidence "
            f"of {chance(saved['learning_confidence'])} is, if an input is known before designing."
        )
        rows = [
            (key, worth_in_words(saved, worths[key])) for key in sorted(worths, key=lambda key: -(worths[key] or 0))
        ]
        yield Section("What to measure first", [line], ("Input", "Worth of learning"), rows)
