"""How a plant is presented, and what must be said wherever its estimates are shown."""

from collections.abc import Iterable

from dragkite.core.overrides import DEFINE
from dragkite.core.presentation import Presentation
from dragkite.plant.keys import VARIABLES
from dragkite.plant.spec import Spec

_DERIVED = "rests on estimates"


def _given(plant: Spec) -> set[str]:
    """The keys that have a value, or will get one from the study."""
    return {*plant.values, *plant.settings.grouped(VARIABLES), *plant.settings.under("sweep.")}


def presentation(plant: Spec) -> Presentation:
    return plant.keys.concept.presentation.of(_given(plant))


def explained(plant: Spec) -> tuple[str, ...]:
    """The results that get elasticities and percentiles."""
    return (*presentation(plant).explained, *plant.keys.defined)


def of(plant: Spec) -> dict[str, str]:
    """By result, and by the objective's formula."""
    found = plant.keys.caveats(_given(plant))
    formulas = {name: plant.values.get(DEFINE + name) for name in plant.keys.defined}
    goals = [plant.values[key] for key in ("optimize.maximize", "optimize.minimize") if key in plant.values]
    formulas |= {goal.text: goal for goal in goals}
    for _ in formulas:  # one may name another
        resting = [
            name for name, formula in formulas.items() if not found.keys().isdisjoint(getattr(formula, "names", ()))
        ]
        found = dict.fromkeys(resting, _DERIVED) | found
    return found


def of_all(plants: Iterable[Spec]) -> dict[str, str]:
    """For plants that are shown together. The longest caveat is the one that says most."""
    pairs = [pair for plant in plants for pair in of(plant).items()]
    return dict(sorted(pairs, key=lambda pair: len(pair[1])))
