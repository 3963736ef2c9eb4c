"""The wings' lift and the kite's drag at any lift coefficient of the airfoil (Bauer 2021, Sect. 2.2).

The results, the power curve and the simulator all use this. An override gives a share at the nominal lift. From there
the wings' lift follows the airfoil's, the induced drag its square, and the parasitic drag the airfoil's drag.
"""

from typing import NamedTuple

import numpy as np

from dragkite.concepts.drag.parameters import Wing
from dragkite.core.overrides import Results
from dragkite.core.quantity import Array
from dragkite.physics import wing


class Aerodynamics(NamedTuple):
    wings: Wing
    lift_slope: Array  # the wings' lift coefficient over the airfoil's
    induced_slope: Array  # induced drag over the square of the airfoil's lift coefficient
    other_drag: Array  # the parasitic drag that is not the airfoil's

    def drag(self, airfoil_lift: Array) -> Array:
        """Of the kite, without its tether, its brakes and the rotors' useful drag."""
        parasitic = np.maximum(_airfoil_drag(self.wings, airfoil_lift) + self.other_drag, 0)
        return parasitic + self.induced_slope * airfoil_lift**2


def at_nominal_lift(wings: Wing, idle_drag: Array, results: Results) -> Aerodynamics:
    """Enter the nominal lift and drag into the results. The rotors' idle drag adds to any override."""
    nominal = wings.lift_coefficient
    lift = results.override("wing_lift", wing.lift_coefficient(nominal, wings.aspect_ratio))
    induced = results.override("induced_drag", wing.induced_drag(lift, wings.aspect_ratio, wings.span_efficiency))
    airfoil = _airfoil_drag(wings, nominal)
    parasitic = results.override("parasitic_drag", airfoil + wings.other_drag)
    results["idle_drag"] = idle_drag
    return Aerodynamics(wings, lift / nominal, induced / nominal**2, parasitic + idle_drag - airfoil)


def _airfoil_drag(wings: Wing, airfoil_lift: Array) -> Array:
    if wings.polar:
        return wings.polar.drag(airfoil_lift)
    return wing.airfoil_drag(airfoil_lift, wings.airfoil_drag, wings.airfoil_drag_slope)
