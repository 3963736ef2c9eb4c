"""What a kind of plant tells the rest of the program. docs/architecture.md shows how to write one."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, Protocol

from dragkite.core import batch, sections
from dragkite.core.flight_layout import FlightLayout, Saved
from dragkite.core.flight_log import Identifier
from dragkite.core.overrides import Results
from dragkite.core.presentation import Presentation
from dragkite.core.quantity import Array, Quantity, Spread, Values, declared

FLY = "simulation.evaluate"
"""The switch, in every simulator's settings, that makes an evaluation fly."""

BUILT_AIR = "built_for.air_density"
"""The key that sizes a plant in other air than its site's."""


class Built(NamedTuple):
    """Hardware, with the results and the margins of its sizing. It can perform in any wind and air."""

    hardware: Any
    results: Values
    margins: Values


@dataclass(eq=False)
class Design(ABC):
    """Hardware as it performs at one site. Each value broadcasts to the shape of the batch."""

    inputs: Any  # the sections, with at least `site`, `economics`, `farm` and `costs`
    results: Results

    @property
    def margins(self) -> Values:
        return self.results.margins

    @property
    def height(self) -> Array:
        """Where it takes its wind, in m above the ground."""
        return self.results["altitude"]

    @property
    @abstractmethod
    def breakpoints(self) -> Sequence[Array]:
        """The wind speeds at which its power curve bends or steps: cut-in, any others, rated and cut-out."""

    @abstractmethod
    def power(self, wind_speed: Array) -> Array:
        """The power that counts towards the annual energy, at a wind speed at the reference height."""

    def for_drawing(self) -> "Design":
        """The same with a power curve that may be less exact, if that is much quicker."""
        return self


class Bill(Protocol):
    """A plant's own parts and wear; see `costs/ledger.py`."""

    def enter(self, inputs: Any, results: Results) -> None:
        """Enter the costs and the economics into the results."""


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


class Slow(NamedTuple):
    """A model that takes seconds or more for one design: too slow to optimize, to differentiate, or for sliders."""

    reason: str  # a clause that says why, and how long
    most: int  # designs that one task may solve


@dataclass(frozen=True)
class Hints:
    """What the optimizer should know of a concept. The defaults suit a quick, smooth model."""

    count: Count | None = None
    least: Least | None = None
    single_peaked: tuple[str, ...] = ()  # results that, like its objective, seldom have several optima
    noise: Callable[[Mapping[str, Any]], float] = lambda _: 0.0  # relative, that a model's grids leave in its results
    block: Callable[[Mapping[str, Any]], int] = lambda _: batch.BLOCK  # how many power curves to solve at a time
    slow: Slow | None = None
    hardware_keys: tuple[str, ...] = ()  # how the keys start that a built plant can no longer change
    altitude_keys: tuple[str, ...] = ()  # the parameters that raise `Design.height`
    profile_setting: Callable[[Any], tuple[str, Array]] | None = None  # a key to suit each profile, and values to try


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
    tables: tuple[str, ...]  # that `fly` may save


@dataclass(frozen=True, eq=False)
class Concept:
    """A kind of plant. Its three steps must give finite numbers for every design, however infeasible it is."""

    name: str
    inputs: type  # a dataclass of sections, each a dataclass of declared parameters
    groups: Mapping[str, Mapping[str, Quantity]]  # the results, under headings
    conditions: Mapping[str, str]  # what each margin asks for
    size: Callable[[Any, Results], Any]  # from the inputs: the hardware
    perform: Callable[[Any, Any, Results], Design]  # from the hardware and the inputs, which may be other ones
    price: Callable[[Any, Any], Bill]  # from the hardware and its design
    curve: type  # a dataclass of declared columns
    power_curve: Callable[[Any, Array], Any]  # gives it for a design and wind speeds
    objective: str  # the result that a study maximizes unless it names another
    presentation: Presentation
    hints: Hints = Hints()
    alternatives: Sequence[tuple[str, str]] = ()  # parameters of which a plant gives one
    mistakes: Callable[[Mapping[str, Any], Container[str]], Mapping[str, str]] = lambda *_: {}
    """For values that do not go together, given those and the keys that vary: what is wrong, by key."""
    simulator: Simulator | None = None
    identifier: Identifier | None = None
    spreads: Mapping[str, Spread] = field(default_factory=dict)  # in place of those of the sections that it shares
    corrections: tuple[tuple[tuple[int, ...], str], ...] = ()
    """Each version of the package that moved its numbers, with what was corrected."""

    @cached_property
    def parameters(self) -> dict[str, Quantity]:
        return sections.parameters(self.inputs)

    @cached_property
    def columns(self) -> dict[str, Quantity]:
        """Those of all its tables."""
        parts = (self.identifier, self.simulator, self.presentation.details)
        return declared(self.curve) | {name: column for part in parts if part for name, column in part.columns.items()}

    @cached_property
    def results(self) -> dict[str, Quantity]:
        return {name: quantity for group in self.groups.values() for name, quantity in group.items()}

    def build(self, values: Mapping[str, Any]) -> Built:
        """Size a plant that is given by its dotted keys, in the air that it is built for."""
        if BUILT_AIR in values:
            values = {**values, "site.air_density": values[BUILT_AIR], "site.scale_height": None}
        results = Results(values, self.results)
        return Built(self.size(sections.filled(self.inputs, values), results), results, results.margins)

    def design(self, values: Mapping[str, Any], built: Built | None = None, inputs: Any = None) -> Design:
        """Size, perform and price. What is `built` is not sized again. `inputs` are the sections, if at hand."""
        inputs, results = inputs or sections.filled(self.inputs, values), Results(values, self.results)
        if built is None and BUILT_AIR not in values:
            hardware = self.size(inputs, results)
        else:
            built = built or self.build(values)
            hardware = built.hardware
            results.carry(built.results, built.margins)
        design = self.perform(hardware, inputs, results)
        self.price(hardware, design).enter(inputs, results)
        return design
