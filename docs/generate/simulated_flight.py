"""The flight log of the how-to."""

from tests.concepts.pumping.flights import flown, logged

_LABEL = "# Simulated, not measured: dragkite's flight of kitepower_v3 at 8, 9 and 10 m/s, with noise and an offset.\n"


def text() -> str:
    return _LABEL + logged(flown(repeats=2, step=0.5, noise=1, offset=1)).round(1).to_csv(index=False)
