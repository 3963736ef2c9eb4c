"""The kinds of plant, one to a folder, each with a `concept.py` that defines `CONCEPT`."""

from importlib import import_module

from dragkite.core.concept import Concept

NAMES = ("drag", "turbine", "pumping", "rigid_pumping", "rotary")
DEFAULT = NAMES[0]


def named(name: str) -> Concept:
    """One of `NAMES`. It is imported only now, so that a plant pays for its own concept alone."""
    concept: Concept = import_module(f"{__name__}.{name}.concept").CONCEPT
    return concept
