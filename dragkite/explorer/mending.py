"""Changes of one input that would mend a failing condition. Slopes point the way, and evaluations confirm it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from dragkite.explorer.controls import Control, Span, tidy
from dragkite.model.quantity import Array, Values
from dragkite.plant.spec import Spec
from dragkite.study.evaluation import evaluate

_NUDGE = 0.02  # of a slider's length
_TRIED, _OFFERED = 5, 3  # inputs
_SHARES = np.geomspace(0.01, 1, 12)  # of the way to a slider's end


class Mend(NamedTuple):
    key: str
    value: float
    whole: bool  # whether all conditions then hold
    distance: float  # in lengths of its slider


def of(plant: Spec, controls: Mapping[str, Control], rounds: Sequence[Sequence[str]]) -> list[Mend]:
    """The best few, from the first round of keys that has any. Each mends a condition, and breaks none."""
    margins = evaluate(plant).margins
    failing = [name for name, margin in margins.items() if not margin >= 0]
    for keys in rounds if failing else ():
        spans = {key: span for key in keys if (span := controls[key].span)}
        if found := spans and _mends(plant, spans, margins, failing):
            return sorted(found, key=lambda mend: (not mend.whole, mend.distance))[:_OFFERED]
    return []


def _mends(plant: Spec, spans: Mapping[str, Span], margins: Values, failing: list[str]) -> list[Mend]:
    trials = {key: _towards(plant.values[key], end, spans[key]) for key, end in _ends(plant, spans, margins, failing)}
    found = []
    for key, there in _each_alone(plant, trials).items():
        fails = {name: ~(margin >= 0) for name, margin in there.items()}
        left = sum(fails.values())
        harmless = left == sum(fails[name].astype(int) for name in failing if name in fails)
        score = np.where(harmless, left, len(failing))
        if score[best := int(np.argmin(score))] < len(failing):
            value, span = float(trials[key][best]), spans[key]
            found.append(Mend(key, value, not score[best], abs(value - plant.values[key]) / (span.high - span.low)))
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


def _nudged(value: float, span: Span) -> Array:
    """A few steps towards the slider's middle."""
    steps = np.ceil(_NUDGE * (span.high - span.low) / span.step)
    return np.array([value + np.copysign(steps * span.step, (span.low + span.high) / 2 - value)])


def _towards(value: float, end: float, span: Span) -> Array:
    """Round values, the nearest first."""
    steps = np.round((value + _SHARES * (end - value)) / span.step)
    return np.array([*dict.fromkeys(map(tidy, np.clip(steps * span.step, span.low, span.high)))])


def _each_alone(plant: Spec, trials: Mapping[str, Array]) -> dict[str, Values]:
    """The margins as each input takes its trial values while the others stay, all from one batch."""
    if not trials:
        return {}
    owner = np.repeat([*trials], [len(values) for values in trials.values()])
    tried = np.concatenate([*trials.values()])
    batch = plant.fixed({key: np.where(owner == key, tried, plant.values[key]) for key in trials})
    margins = evaluate(batch).plain_margins()
    return {key: {name: margin[owner == key] for name, margin in margins.items()} for key in trials}
