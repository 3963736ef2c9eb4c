"""Design optimizer for drag-power kite plants. The names below are the public interface; all else is private."""

from dragkite.api.description import describe
from dragkite.api.optimum import Optimum, optimize
from dragkite.api.outcome import Outcome, read
from dragkite.api.plant import Plant, load
from dragkite.api.problem import Problem, problem
from dragkite.api.result import Result, evaluate, power_curve
from dragkite.api.tasks import break_even, compare, explain, fly, identify, run, site, verdict
from dragkite.concepts.drag.power_curve import PowerCurve
from dragkite.core.errors import InputError
from dragkite.core.version import __version__

__all__ = [
    "InputError",
    "Optimum",
    "Outcome",
    "Plant",
    "PowerCurve",
    "Problem",
    "Result",
    "__version__",
    "break_even",
    "compare",
    "describe",
    "evaluate",
    "explain",
    "fly",
    "identify",
    "load",
    "optimize",
    "power_curve",
    "problem",
    "read",
    "run",
    "site",
    "verdict",
]
