"""Design optimizer for drag-power kite plants. The names below are the public interface; all else is private."""

from dragkite.concepts.drag.power_curve import PowerCurve
from dragkite.core.errors import InputError
from dragkite.core.version import __version__
from dragkite.outcome import Outcome, read
from dragkite.plant.description import describe
from dragkite.plant.plant import Plant, load
from dragkite.study.optimum import Optimum, optimize
from dragkite.study.result import Result, evaluate, power_curve
from dragkite.tasks import compare, explain, fly, run, site

__all__ = [
    "InputError",
    "Optimum",
    "Outcome",
    "Plant",
    "PowerCurve",
    "Result",
    "__version__",
    "compare",
    "describe",
    "evaluate",
    "explain",
    "fly",
    "load",
    "optimize",
    "power_curve",
    "read",
    "run",
    "site",
]
