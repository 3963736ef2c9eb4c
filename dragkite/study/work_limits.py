"""Refusing at once what would take hours, for a concept that says that it is slow."""

import math
from collections.abc import Mapping, Sized

import numpy as np

from dragkite.core.batch import KEEP_CURVE
from dragkite.core.errors import InputError
from dragkite.plant.spec import Spec


def refuse_if_slow(plant: Spec, task: str) -> None:
    """For a task that solves the plant hundreds of times."""
    if slow := plant.keys.concept.hints.slow:
        raise InputError(
            f"{task} is refused for a {plant.keys.concept.name} plant, as it could take hours: {slow.reason}. "
            f"Run it as it is, or sweep up to {slow.most} designs"
        )


def check_study(study: Spec) -> None:
    """Before a run of one design."""
    for section, task in (("optimize", "optimizing"), ("uncertainty", "an uncertainty analysis")):
        if study.has(section):
            refuse_if_slow(study, task)


def check_batch(plant: Spec) -> None:
    if plant.keys.concept.hints.slow:
        arrays = {key: value for key, value in plant.values.items() if type(value) is np.ndarray}
        shapes = [value.shape for key, value in arrays.items() if changes_curve(plant, key)]
        _check_count(plant, "batch", math.prod(np.broadcast_shapes(*shapes)))


def of_sweep(study: Spec, axes: Mapping[str, Sized]) -> int:
    """How many slow solves a sweep takes, if they are not too many."""
    if not study.keys.concept.hints.slow:
        return 0
    cases = study.settings.cases.values()
    changed = [any(changes_curve(study, change.key) for change in case) for case in cases]
    plants = sum(changed) + (not all(changed)) or 1
    count = plants * math.prod(len(values) for key, values in axes.items() if changes_curve(study, key))
    _check_count(study, "sweep", count)
    return count


def changes_curve(plant: Spec, key: str) -> bool:
    """A key that keeps the power curve does so too if the formula of another follows it."""
    followers = [other for other, formula in plant.formulas.items() if key in formula.names]
    return not key.startswith(KEEP_CURVE) or any(changes_curve(plant, other) for other in followers)


def _check_count(plant: Spec, what: str, count: int) -> None:
    if (slow := plant.keys.concept.hints.slow) and count > slow.most:
        raise InputError(
            f"a {what} of {count:,} {plant.keys.concept.name} designs is over the limit of {slow.most}, "
            f"as it could take hours: {slow.reason}"
        )
