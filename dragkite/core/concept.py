"""What a kind of plant tells the rest of the program. docs/architecture.md shows how to write one."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Protocol

from dragkite.core import sections
from dragkite.core.flight_layout import FlightLayout, Saved
from dragkite.core.overrides import Results
from dragkite.core.presentation import Presentation
from dragkite.core.quantity import Array, Quantity, Values, declared
from dragkite.physics.curve import Curve, plain_curve

FLY = "simulation.evaluate"
"""The switch, in every simulator's settings, that makes an evaluation fly."""

BLOCK = 8192
"""How many designs of a simple model stay in the processor's cache together."""


class Design(Protocol):
    """A solved plant. Each value has the shape of the inputs that it depends on."""

    @property
    def inputs(self) -> Any:
        """The sections, with at least `site` and `economics`."""

    @property
    def results(self) -> Values: ...

    @property
    def margins(self) -> Values:
        """Dimensionless, and negative where a condition is violated."""

    @property
    def height(self) -> Array:
        """Where it takes its wind, in m above the ground."""

    @property
    def breakpoints(self) -> Sequence[Array]:
        """The wind speeds at which its power curve bends or steps. The last is the cut-out wind speed."""

    def power(self, wind_speed: Array) -> Array:
        """The power that counts towards the annual energy, at a wind speed at the reference height."""


class Count(NamedTuple):
    """A whole-number parameter whose `auto` takes as many as fit, which makes every objective a staircase."""

    parameter: str
    result: str
    room: Callable[[Any, Array], Array]  # the margin that a design would have with some count, whole or not


class Least(NamedTuple):
    """A result that is the least of several, and so has kinks. It must be entered by `Results.override`."""

    result: str
    cases: tuple[str, ...]  # results, which are NaN where they do not apply
    followers: tuple[str, ...]  # the results that depend on it


class Details(NamedTuple):
    """Tables that are saved with one design, beside its power curve."""

    names: tuple[str, ...]
    columns: Mapping[str, Quantity]
    tables: Callable[[Any], dict[str, Values]]  # those that a design has


class Slow(NamedTuple):
    """A model that takes seconds or more for one design: too slow to optimize, to differentiate, or for sliders."""

    reason: str  # a clause that says why, and how long
    most: int  # designs that one task may solve
    free: tuple[str, ...]  # how the keys start whose change needs no new solve, once this process has solved the plant


class Flights(NamedTuple):
    """What `fly` adds to a design's saved results."""

    results: Values
    entries: dict[str, Any]
    tables: dict[str, dict[str, Array]]
    warnings: list[str]


@dataclass(frozen=True)
class Simulator:
    """A concept's model in time. Its functions take a design and the plant's values."""

    settings: Mapping[str, Quantity]  # the `simulation` section
    results: Mapping[str, Quantity]
    conditions: Mapping[str, str]
    columns: Mapping[str, Quantity]  # of its tables
    objective: str  # the concept's own, from the flown energy
    clearances: Mapping[str, float]  # that an optimizer keeps from a margin, or from a limit on a noisy result
    prepare: Callable[[], object]  # raises if it cannot run here
    evaluate: Callable[[Sequence[tuple[Any, Mapping[str, Any]]]], list[tuple[Values, Values]]]  # results, margins
    fly: Callable[[Any, Mapping[str, Any], Array], Flights]  # at some wind speeds; with None, the whole curve
    usual: Callable[[Mapping[str, Any]], dict[str, Any]]  # the settings that it would use where none are given
    caveats: Callable[[Mapping[str, Any]], list[str]]  # for those who optimize on it
    layout: Callable[[Saved], FlightLayout]  # what to show of saved flights
    tables: tuple[str, ...] = ()  # that `fly` may save, beside flown_power_curve and loop


@dataclass(frozen=True, eq=False)
class Concept:
    """A kind of plant. `solve` must give finite numbers for every design, however infeasible it is."""

    name: str
    inputs: type  # a dataclass of sections, each a dataclass of declared parameters
    groups: Mapping[str, Mapping[str, Quantity]]  # the results, under headings
    conditions: Mapping[str, str]  # what each margin asks for
    solve: Callable[[Any, Results], Design]
    objective: str  # the result that a study maximizes unless it names another
    presentation: Presentation
    curve: type = Curve  # a dataclass of declared columns
    power_curve: Callable[[Any, Array], Any] = plain_curve  # gives it for a design and wind speeds
    alternatives: Sequence[tuple[str, str]] = ()  # parameters of which a plant gives one
    count: Count | None = None
    least: Least | None = None
    hardware: tuple[str, ...] = ()  # how the keys start that a built plant can no longer change
    altitude_keys: tuple[str, ...] = ()  # the parameters that raise `Design.height`
    profile_setting: Callable[[Any], tuple[str, Array]] | None = (
        None  # a setting to suit each wind profile, and values to try
    )
    simulator: Simulator | None = None
    block: Callable[[Mapping[str, Any]], int] = lambda _: BLOCK  # how many designs to solve at a time
    noise: Callable[[Mapping[str, Any]], float] = lambda _: 0.0  # relative, that a model's grids leave in its results
    single_peaked: tuple[str, ...] = ()  # results that, like its objective, seldom have several optima
    details: Details | None = None
    warnings: Callable[[Any, Mapping[str, Any]], list[str]] | None = None  # about one design and its plant's values
    input_warnings: Callable[[Mapping[str, Any]], Mapping[str, Array]] = (
        lambda _: {}
    )  # each with where in a batch it holds
    slow: Slow | None = None

    @cached_property
    def parameters(self) -> dict[str, Quantity]:
        return sections.parameters(self.inputs)

    @cached_property
    def columns(self) -> dict[str, Quantity]:
        """Those of all its tables."""
        parts = (self.simulator, self.details)
        return declared(self.curve) | {name: column for part in parts if part for name, column in part.columns.items()}

    @cached_property
    def results(self) -> dict[str, Quantity]:
        return {name: quantity for group in self.groups.values() for name, quantity in group.items()}

    def design(self, values: Mapping[str, Any], inputs: Any = None) -> Design:
        """Solve a plant that is given by its dotted keys. `inputs` are its sections, if they are at hand."""
        ledger = Results(values, self.results)
        design = self.solve(inputs or sections.filled(self.inputs, values), ledger)
        design.margins.update(ledger.margins)
        return design
