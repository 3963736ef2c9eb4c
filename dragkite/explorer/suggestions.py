"""Changes of one input that would mend a failing condition. Slopes point the way, and evaluations confirm it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from dragkite.core.quantity import Array, Values
from dragkite.explorer.controls import Control, Span, tidy
from dragkite.plant.spec import Spec
from dragkite.study.evaluation import evaluate

_NUDGE = 0.02  # of a slider's length
_TRIED, _OFFERED = 5, 3  # inputs
_SHARES = np.geomspace(0.01, 1, 8)  # of the way to a slider's end


class Suggestion(NamedTuple):
    key: str
    value: float
    whole: bool  # whether all conditions then hold
    distance: float  # in lengths of its slider


def of(plant: Spec, start: Spec, controls: Mapping[str, Control], rounds: Sequence[Sequence[str]]) -> list[Suggestion]:
    """The best few, from the first round of keys that has any. Each mends a condition, and breaks none."""
    margins = evaluate(plant).margins
    failing = [name for name, margin in margins.items() if not margin >= 0]
    for keys in rounds if failing else ():
        spans = {key: span for key in keys if (span := controls[key].span)}
        if found := _suggestions(plant, start, spans, margins, failing):
            return sorted(found, key=lambda suggestion: (not suggestion.whole, suggestion.distance))[:_OFFERED]
    return []


def _suggestions(
    plant: Spec, start: Spec, spans: Mapping[str, Span], margins: Values, failing: list[str]
) -> list[Suggestion]:
    """A changed input also tries its value at the start, since at an optimum no other may do."""
    now = plant.values
    ways = {key: now[key] + _SHARES * (end - now[key]) for key, end in _ends(plant, spans, margins, failing)}
    trials = {key: _rounded(way, spans[key]) for key, way in ways.items()}
    trials |= {key: [*trials.get(key, ()), start.values[key]] for key in spans if start.values[key] != now[key]}
    coarse = _best(plant, trials, failing)
    closer = {key: np.linspace((now[key] + value) / 2, value, 9) for key, (_, value) in coarse.items()}
    fine = _best(plant, {key: [*_rounded(closer[key], spans[key]), coarse[key][1]] for key in coarse}, failing)
    return [
        Suggestion(key, value, not left, abs(value - now[key]) / (spans[key].high - spans[key].low))
        for key, (left, value) in fine.items()
    ]


def _best(plant: Spec, trials: Mapping[str, list[float]], failing: list[str]) -> dict[str, tuple[int, float]]:
    """For each input that helps: how few conditions then fail, and the nearest value that does it."""
    found = {}
    for key, margins in _each_alone(plant, trials).items():
        fails = [{name for name in margins if not margins[name][at] >= 0} for at in range(len(trials[key]))]
        helping = [
            (len(left), float(value)) for left, value in zip(fails, trials[key], strict=True) if left < {*failing}
        ]
        if helping:
            found[key] = min(helping, key=lambda trial: (trial[0], abs(trial[1] - plant.values[key])))
    return found


def _ends(plant: Spec, spans: Mapping[str, Span], margins: Values, failing: list[str]) -> list[tuple[str, float]]:
    """The inputs that do most for the failing margins, each with the end of its slider that helps."""
    nudged = {key: _nudged(plant.values[key], span) for key, span in spans.items()}
    gains = {
        key: float(np.nan_to_num(sum(there.get(name, [0])[0] - margins[name] for name in failing)))
        * np.sign(nudged[key][0] - plant.values[key])
        for key, there in _each_alone(plant, nudged).items()
    }
    steepest = sorted(filter(gains.__getitem__, gains), key=lambda key: -abs(gains[key]))[:_TRIED]
    return [(key, spans[key].high if gains[key] > 0 else spans[key].low) for key in steepest]


def _nudged(value: float, span: Span) -> list[float]:
    """A few steps towards the slider's middle."""
    steps = np.ceil(_NUDGE * (span.high - span.low) / span.step)
    return [value + np.copysign(steps * span.step, (span.low + span.high) / 2 - value)]


def _rounded(values: Array, span: Span) -> list[float]:
    """To the slider's steps."""
    return [*{tidy(value) for value in np.clip(np.round(values / span.step) * span.step, span.low, span.high)}]


def _each_alone(plant: Spec, trials: Mapping[str, list[float]]) -> dict[str, Values]:
    """The margins as each input takes its trial values while the others stay, all from one batch."""
    if not trials:
        return {}
    owner = np.repeat([*trials], [len(values) for values in trials.values()])
    tried = np.concatenate([*trials.values()])
    batch = plant.fixed({key: np.where(owner == key, tried, plant.values[key]) for key in trials})
    margins = evaluate(batch).plain_margins()
    return {key: {name: margin[owner == key] for name, margin in margins.items()} for key in trials}
