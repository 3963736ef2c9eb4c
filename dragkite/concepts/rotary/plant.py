"""The structure, and then the optimal cycles over all winds with their energy."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dragkite.concepts.rotary import march, structure
from dragkite.concepts.rotary.knots import Knots, knots
from dragkite.concepts.rotary.parameters import Inputs
from dragkite.concepts.rotary.system import Blade, Body, Course, Limits, Line, System, distinct
from dragkite.core.overrides import Results
from dragkite.core.quantity import Array, Values
from dragkite.physics import atmosphere, fitted_air, sampled
from dragkite.physics.curve import annual_energy

_HEADROOM = 1.2  # the least ceiling over the floor
_FIGURES = ("rated_power", "cut_in_wind_speed", "rated_wind_speed", "harvesting_factor", "unsolved_wind_speeds")


class Curves(NamedTuple):
    """Those of a batch, in which designs that differ only in prices or in the wind's distribution share one."""

    distinct: list[Knots]
    which: Array  # each design's place among them

    def each(self, of_curve: Callable[[Knots], Array]) -> Array:
        return self._chosen(map(of_curve, self.distinct))

    def figure(self, name: str) -> Array:
        return self._chosen(curve.figures()[name] for curve in self.distinct)

    def _chosen(self, values: Iterable[Array]) -> Array:
        found = np.zeros(self.which.shape)
        for place, value in enumerate(values):
            found = np.where(self.which == place, value, found)
        return found[()]


class Hardware(NamedTuple):
    body: Body
    blade: Blade
    line: Line
    limits: Limits


@dataclass(eq=False)
class Design(sampled.Design):
    inputs: Inputs
    curves: Curves

    def power(self, wind_speed: Array) -> Array:
        return np.fmax(self.curves.each(lambda curve: curve.at("power", wind_speed)), 0)


def size(inputs: Inputs, results: Results) -> Hardware:
    body, blade = structure.body(inputs, results), structure.blade(inputs, results)
    return Hardware(body, blade, structure.line(inputs, results), structure.limits(inputs, results))


def perform(hardware: Hardware, inputs: Inputs, results: Results) -> Design:
    whole = system(hardware, inputs, results)
    systems, which = distinct(whole)
    curves = Curves([knots(march.solved(one)) for one in systems], which)
    results.update({name: curves.figure(name) for name in _FIGURES})
    results["altitude"] = np.maximum(curves.figure("altitude"), whole.air.floor)
    wind = atmosphere.distribution(inputs.site, results["altitude"])
    mean_power = curves.each(lambda curve: curve.mean_power(wind))
    results["annual_energy"] = annual_energy(mean_power, inputs)
    operation = inputs.operation
    results.margins |= atmosphere.height_margins(inputs.site, operation.min_altitude) | {
        "tip_above_ground": 1 - (inputs.structure.beam_length + inputs.wing.span) / operation.min_altitude,
        "altitude_range": 1 - _HEADROOM * operation.min_altitude / _ceiling(inputs, results),
        "generates": 0.99 - results["cut_in_wind_speed"] / operation.cut_out_wind_speed,
        "converged": 1 / (1 + curves.figure("gaps")) - 0.75,
    }
    return Design(inputs, results, curves)


def system(hardware: Hardware, inputs: Inputs, results: Results) -> System:
    winch, operation, solver = inputs.winch, inputs.operation, inputs.solver
    course = Course(
        cycle_time=operation.cycle_time,
        generating=winch.efficiency_generating,
        motoring=winch.efficiency_motoring,
        cut_out=operation.cut_out_wind_speed,
        wind_step=solver.wind_step,
        intervals=solver.intervals,
        max_iterations=solver.max_iterations,
        moving_wake=inputs.wing.wake == "moving",
        whole_turns=operation.whole_turns,
    )
    ceiling = np.maximum(_ceiling(inputs, results), _HEADROOM * operation.min_altitude)
    return System(
        *hardware, course, fitted_air.fitted(inputs.site, operation.min_altitude, ceiling, results.curve_shape)
    )


def _ceiling(inputs: Inputs, results: Values) -> Array:
    reach = inputs.tether.length + results["rod_length"]
    return np.minimum(reach, inputs.site.wind_ceiling) if inputs.site.climate else reach
