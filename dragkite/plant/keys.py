"""Every key that a plant of one concept may hold, and what it takes. All derives from the concept's declarations."""

from collections.abc import Container, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from typing import Any, NamedTuple

import numpy as np

from dragkite import concepts
from dragkite.core.errors import InputError
from dragkite.core.overrides import DEFINE, OVERRIDE
from dragkite.core.quantity import Quantity, Spread
from dragkite.costs import ledger
from dragkite.physics import site
from dragkite.plant import log_section
from dragkite.plant.attachments import Wanted
from dragkite.plant.functions import Function
from dragkite.text import values
from dragkite.text.encoding import shorten
from dragkite.text.values import Reader
from dragkite.wind.formats.curves import read as read_curve

MAX_POINTS = 1_000_000
MAX_SAMPLES = 2**22

VARIABLES, LIMITS = "optimize.variables.", "optimize.limits."
STUDY_SECTIONS = ("optimize", "plot", "uncertainty", "sweep")
METHODS = ("cma", "quick")
RANGE = ("from", "to", "points", "spacing")
DISTRIBUTIONS = {
    "uniform": ("min", "max"),
    "normal": ("mean", "std"),
    "triangular": ("min", "mode", "max"),
    "lognormal": ("median", "factor"),
}

CERTAIN = "certain."
"""Before each key that `uncertainty` sets to null, so that it takes no default spread."""
CONFIDENCE, STATISTIC = "optimize.confidence", "optimize.statistic"
BAND = {
    "chance": Quantity("", "", "Share of the samples that work", label="chance to work", shown="%"),
    **{
        f"lcoe_percentile_{rank}": Quantity(
            "", "EUR/kWh", f"{rank}th percentile of the cost of energy, if it works", label=label, shown="EUR/MWh"
        )
        for rank, label in {10: "band from", 50: "median", 90: "band to"}.items()
    },
}
"""The columns that a sweep's points have with a band."""

_CONFIDENCE = Quantity("", "", "Least chance that all conditions hold", 0.5, 0.995, label="confidence", shown="%")
_PERCENTILE = Quantity("", "", "", 0.01, 0.99, shown="%")
_SEED = Quantity("", "", "Seed of the random numbers", 0, 2**53, kind="integer")
_SHARE: dict[str, Any] = {"low": 0, "high": 1.5}  # the range of a limit on a percentage, to catch 40 for 40 %


class Definition(NamedTuple):
    """A parameter or a result of the user's own."""

    name: str
    unit: str
    is_result: bool
    shown: str = ""

    def quantity(self) -> Quantity:
        meaning = f"Your own {'result' if self.is_result else 'parameter'}"
        return Quantity("", self.unit, meaning, shown=self.shown, optional=True)


class Keys:
    """Get them from `of`. The tables of a study section are built when that section is first used."""

    def __init__(self, name: str, definitions: tuple[Definition, ...]) -> None:
        self.concept = concept = concepts.named(name)
        self.definitions = definitions
        simulator = concept.simulator
        self.settings = dict(simulator.settings) if simulator else {}  # the parameters that only the simulator reads
        self.flown = dict(simulator.results) if simulator else {}
        self.defined = {one.name: one.quantity() for one in definitions if one.is_result}
        own = {DEFINE + one.name: one.quantity() for one in definitions if not one.is_result}
        overridable = {name: quantity for name, quantity in concept.results.items() if quantity.overridable}
        overrides = {OVERRIDE + name: replace(q, optional=True, caveat="") for name, q in overridable.items()}
        self.parameters = concept.parameters | self.settings | overrides | own
        self.results = concept.results | self.flown | self.defined
        self.conditions = {**concept.conditions, **ledger.CONDITIONS, **(simulator.conditions if simulator else {})}
        self.numeric = {key: quantity for key, quantity in self.parameters.items() if quantity.numeric}
        self.materials = {key: quantity.needs for key, quantity in self.parameters.items() if quantity.needs}
        self.required = {key for key, q in concept.parameters.items() if not q.optional and not q.needs}
        self.plant_sections = tuple(
            dict.fromkeys(key.partition(".")[0] for key in (*self.parameters, OVERRIDE, DEFINE))
        )
        pairs = [*site.ALTERNATIVES, *concept.alternatives, ("optimize.maximize", "optimize.minimize")]
        self.rivals: dict[str, list[str]] = {}
        for one, other in (*pairs, *(pair[::-1] for pair in pairs)):
            self.rivals.setdefault(one, []).append(other)
        self.refining: dict[str, list[str]] = {}
        for key, quantity in self.parameters.items():
            if quantity.suits:
                self.refining.setdefault(quantity.suits, []).append(key)
        self._readers: dict[str, dict[str, Reader]] = {}
        self._names: dict[str, dict[str, dict[str, None]]] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return of, (self.concept.name, self.definitions)

    @cached_property
    def defaults(self) -> dict[str, Any]:
        """The simulator fills in its own, so that it can say which it used."""
        given = {key: q.default for key, q in self.concept.parameters.items() if q.default is not None}
        return {key: np.float64(value) if type(value) in (int, float) else value for key, value in given.items()}

    @cached_property
    def bounds(self) -> dict[str, Quantity]:
        """Both ends of each parameter that can vary, and of each result."""
        varying = {key: q for key, q in self.numeric.items() if not q.numerical}
        found = {}
        for end, word in (("min", "Lower"), ("max", "Upper")):
            for key, quantity in varying.items():
                found[f"{VARIABLES}{key}.{end}"] = replace(quantity, meaning=f"{word} bound of {key}", auto=False)
            for key, quantity in self.results.items():
                limit = replace(quantity, meaning=f"{word} limit of {key}", kind="real")
                found[f"{LIMITS}{key}.{end}"] = replace(limit, **_SHARE) if quantity.shown == "%" else limit
        return found

    @cached_property
    def sweepable(self) -> dict[str, Quantity]:
        return self.parameters | self.bounds | {"optimize.seed": _SEED, CONFIDENCE: _CONFIDENCE}

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        return BAND | self.sweepable | self.results

    @cached_property
    def spreads(self) -> dict[str, Spread]:
        return {key: q.spread for key, q in self.concept.parameters.items() if q.spread} | dict(self.concept.spreads)

    def caveats(self, given: Container[str]) -> dict[str, str]:
        """What goes with each estimate of a plant that has these keys. A result that the user gives is none of ours."""
        declared = {name: quantity.caveat for name, quantity in self.results.items()}
        found = declared | self.concept.presentation.of(given).caveats(given)
        return {name: words for name, words in found.items() if words and OVERRIDE + name not in given}

    def with_caveats(self, caveats: Mapping[str, str]) -> dict[str, Quantity]:
        """The results as one plant shows them."""
        return {name: replace(quantity, caveat=caveats.get(name, "")) for name, quantity in self.results.items()}

    @cached_property
    def top_level(self) -> tuple[str, ...]:
        return (
            "extends",
            "cases",
            "name",
            "description",
            *self.plant_sections,
            *STUDY_SECTIONS,
            *["log"] * bool(self.concept.identifier),
        )

    def reader(self, key: str) -> Reader | None:
        """What reads a key's value; None if the key is unknown, or is only a section."""
        return self._readers_in(key.partition(".")[0]).get(key)

    def below(self, prefix: str) -> tuple[str, ...]:
        """The names that may follow the start of a key; none if it is no section."""
        if not prefix:
            return self.top_level
        section = prefix.partition(".")[0]
        if section not in self.top_level:
            return ()
        if section not in self._names:
            self._names[section] = _tree(self._readers_in(section))
        return tuple(self._names[section].get(prefix, ()))

    def _readers_in(self, section: str) -> dict[str, Reader]:
        if section not in self._readers and section in self.top_level:
            self._readers[section] = self._make_readers(section)
        return self._readers.get(section, {})

    def _make_readers(self, section: str) -> dict[str, Reader]:
        match section:
            case "name" | "description":
                return {section: values.text}
            case "optimize":
                return self._optimize_readers()
            case "plot":
                names = partial(values.several, read=partial(values.word, choices=self.numeric | self.results))
                curves = partial(values.several, read=partial(_table, read=read_curve))
                return {
                    "plot.quantities": names,
                    "plot.changes": names,
                    "plot.reference": curves,
                    "plot.waterfall": values.switch,
                }
            case "override":
                return {key: partial(self._override, key) for key in self.parameters if key.startswith(OVERRIDE)}
            case "sweep":
                return {key: read for item in self.sweepable.items() for key, read in self._axis_readers(*item).items()}
            case "log" if self.concept.identifier:
                return log_section.readers() | {key: _reader(q) for key, q in self.concept.identifier.settings.items()}
            case "uncertainty":
                return self._uncertainty_readers()
        own = {key: quantity for key, quantity in self.parameters.items() if key.startswith(section + ".")}
        found = {key: _reader(quantity, names=self.numeric, arrays=True) for key, quantity in own.items()}
        if section == "define":
            found |= {
                DEFINE + name: partial(values.formula, known=self.numeric | self.results) for name in self.defined
            }
        return found

    def _override(self, key: str, raw: Any) -> Any:
        if callable(raw):
            return Function(key, raw)
        return values.amount(raw, self.parameters[key], self.numeric | self.results, arrays=True)

    def _optimize_readers(self) -> dict[str, Reader]:
        names = self.numeric | self.results
        found = {
            key: _reader(q, names=names if key.startswith(LIMITS) else self.numeric) for key, q in self.bounds.items()
        }
        found |= {"optimize.seed": _reader(_SEED), CONFIDENCE: _reader(_CONFIDENCE), STATISTIC: _statistic}
        found["optimize.maximize"] = found["optimize.minimize"] = partial(values.formula, known=names)
        return found | {"optimize.polish": values.switch, "optimize.method": partial(values.word, choices=METHODS)}

    def _axis_readers(self, key: str, quantity: Quantity) -> dict[str, Reader]:
        if quantity.kind == "columns":
            return {}
        one = partial(values.word, choices=quantity.choices) if quantity.choices else _reader(quantity)
        found: dict[str, Reader] = {f"sweep.{key}": partial(values.several, read=one)}
        if quantity.numeric:
            end = _reader(replace(quantity, auto=False), names=self.numeric)
            readers: list[Reader] = [end, end, _count(1, MAX_POINTS), partial(values.word, choices=("linear", "log"))]
            found |= {f"sweep.{key}.{name}": read for name, read in zip(RANGE, readers, strict=True)}
        return found

    def _uncertainty_readers(self) -> dict[str, Reader]:
        found = {"uncertainty.samples": _count(64, MAX_SAMPLES), "uncertainty.seed": _reader(_SEED)}
        found["uncertainty.defaults"] = values.switch
        found["uncertainty.hardware"] = partial(values.word, choices=("fixed", "resized"))
        factor = _reader(Quantity("", "", "", 1.000001, 100), names=self.numeric)
        for key, quantity in self.numeric.items():
            if quantity.kind == "real" and key not in self.settings:
                value = _reader(replace(quantity, auto=False), names=self.numeric)
                readers = dict.fromkeys(("min", "max", "mode", "mean", "median"), value)
                readers["std"] = _reader(replace(quantity, auto=False, low=1e-18), names=self.numeric)
                readers |= {"factor": factor, "distribution": _distribution}
                found |= {f"uncertainty.{key}.{name}": read for name, read in readers.items()}
        return found


def of(concept: str, definitions: tuple[Definition, ...] = ()) -> Keys:
    return _cached(concept, definitions)


_cached = lru_cache(maxsize=64)(Keys)


def _reader(quantity: Quantity, **allowed: Any) -> Reader:
    """What is `allowed` beside a single number is passed on to `values.amount`."""
    match quantity.kind:
        case "switch":
            return values.switch
        case "material":
            return partial(values.material, needs=quantity.needs)
        case "word":
            return partial(values.word, choices=quantity.choices)
        case "file":
            return values.file
        case "table":
            return partial(_table, read=quantity.read)
        case "columns":
            return values.columns
    return quantity.read or partial(values.amount, quantity=quantity, **allowed)


def _table(raw: Any, read: Any) -> Wanted:
    return Wanted(values.file(raw), read)


def _count(low: int, high: int) -> Reader:
    return _reader(Quantity("", "", "", low, high, kind="integer"))


def _statistic(raw: Any) -> Any:
    if not isinstance(raw, str) or any(map(str.isdigit, raw)):
        return values.amount(raw, _PERCENTILE)
    if values.normal(raw) not in ("nominal", "mean"):
        raise InputError(f"takes nominal, mean or a percentile such as 90 %, not {shorten(raw)}")
    return values.normal(raw)


def _distribution(raw: Any) -> str:
    return values.word(values.normal(raw).replace("_", ""), DISTRIBUTIONS)


def _tree(readers: dict[str, Reader]) -> dict[str, dict[str, None]]:
    """For each start of a key, the names that follow it."""
    tree: dict[str, dict[str, None]] = {}
    for key in readers:
        while "." in key:
            key, _, name = key.rpartition(".")
            tree.setdefault(key, {})[name] = None
    return tree
