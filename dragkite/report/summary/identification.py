"""What a summary says of the coefficients that a flight gave."""

from collections.abc import Iterator

from dragkite.report.document import Document, Entry
from dragkite.report.numbers import digits
from dragkite.report.summary.design import Section
from dragkite.report.summary.site import account

POWERS = {"out_power": "reeling out", "in_power": "reeling in", "cycle_power": "whole cycle"}
_LIMITS = (
    "The model is for other winds and hardware, and is not validated. Drag and wind are not told apart, and the drag "
    "while reeling in is the weakest figure."
)


def verdict(saved: Document) -> str:
    found = ", ".join(f"{name} {one['mean']:.3f} ± {one['std']:.3f}" for name, one in saved["coefficients"].items())
    return f"{len(saved['cycles'])} cycles give {found}. {_better(saved['prediction'])}"


def _better(prediction: Entry) -> str:
    model, line = (prediction[way]["cycle_power"] for way in ("model", "line"))
    if model["count"] < line["count"]:
        return f"The model predicts only {model['count']} of the {line['count']} later cycles, so a straight line wins."
    misses = [(one["mean"] or 0) ** 2 + (one["std"] or 0) ** 2 for one in (model, line)]
    better = "the model beats a straight line" if misses[0] < misses[1] else "a straight line beats the model"
    return f"At predicting the later cycles' power, {better}."


def _error(errors: Entry) -> str:
    if errors["mean"] is None:
        return "n/a"
    return f"{100 * errors['mean']:+.0f}" + (" %" if errors["std"] is None else f" ± {100 * errors['std']:.0f} %")


def sections(saved: Document) -> Iterator[Section]:
    cycles, prediction = saved["cycles"], saved["prediction"]
    wind, power = (sum(cycle[name] for cycle in cycles) / len(cycles) for name in ("wind_speed", "cycle_power"))
    dropped = "; ".join(f"{count} {why}" for why, count in saved["dropped_cycles"].items()) or "none"
    source = "the lidar" if saved["wind_source"] == "lidar" else "the Pitot tube and the kite's velocity"
    yield Section(
        "The flight",
        [
            f"{len(cycles)} cycles, with a mean power of {saved.show('cycle_power', power, 3)} in the tether.",
            f"Cycles that were dropped: {dropped}.",
            f"The mean wind is {wind:.2f} m/s, from {source}.",
            f"The airspeed gains an offset of {saved['pitot_offset']:.2f} m/s.",
        ],
    )
    parts = ("mean", "scatter", "error", "bias", "std")
    rows = [
        (name, *(digits(one[part], 3 if part == "mean" else 2) for part in parts))
        for name, one in saved["coefficients"].items()
    ]
    assumed = "3 % more lidar wind" if saved["wind_source"] == "lidar" else "0.3 m/s more offset"
    lines = [
        f"The bias is what {assumed} would do, which is assumed.",
        "identified.yaml holds each mean, with the last column as its spread.",
    ]
    yield Section("Coefficients", lines, ("", "Mean", "Scatter", "Error of the mean", "Bias", "Scatter and bias"), rows)
    lines = [
        f"The first {prediction['seen']} cycles predict the other {prediction['unseen']}. {_better(prediction)}",
        _LIMITS,
    ]
    rows = [(words, *(_error(prediction[way][name]) for way in ("model", "line"))) for name, words in POWERS.items()]
    yield Section("Prediction", lines, ("Error of the power", "Model", "Straight line in the wind"), rows)
    if swing := saved.get("swing"):
        lines = [
            f"The link to the wing rolls by up to {swing['max_roll']:.0f}°, and pitches by up to "
            f"{swing['max_pitch']:.0f}°. Its length drifts by {digits(1000 * swing['link_drift'], 2)} mm.",
            "Schelbergen 2024 found this dynamic tether no more accurate than the steady one, "
            "and its force wrong in turns.",
        ]
        yield Section("The swing of the control unit", lines)
    yield Section(f"Read from {saved['logs']['file']}", account(saved["logs"]))
