"""How an optimum moves with every input at once (Fiacco 1976), from one batch of differences.

At an optimum the gradient of the Lagrangian is zero and the active constraints are zero. Differentiating those
equations gives its motion. Everything here is per step of a variable or an input.
"""

from collections.abc import Mapping

import numpy as np

from dragkite.core.quantity import Array

_STATIONARY = 2e-3
_FLAT = 1e-12


class Stencil:
    """Every variable and input is stepped both ways, and each variable also together with each of them."""

    def __init__(self, variables: int, inputs: int) -> None:
        self.size, self.total = variables, variables + inputs
        unit = np.eye(self.total)
        pairs = [one * unit[:variables, None] + other * unit[None] for one in (1, -1) for other in (1, -1)]
        self.moves = np.vstack([unit, -unit, np.reshape(pairs, (-1, self.total))])

    def gradient(self, rows: Array) -> Array:
        return (rows[..., : self.total] - rows[..., self.total : 2 * self.total]) / 2

    def motion(self, cost: Array, near: Array, step: float, noise: float = 0) -> Array:
        """The steps of each variable for a step of each input; None if the design is not stationary.

        Of the constraints that are `near` zero, only those that push back are active: one end of an equality, say.
        """
        size = self.size
        if not size:
            return np.zeros((0, self.total))
        near = near[np.abs(self.gradient(near)[:, :size]).max(axis=1, initial=0) > _FLAT]
        multipliers = pushes(self.gradient(near)[:, :size].T, self.gradient(cost)[:size])
        lagrangian, normals = cost - multipliers @ near, self.gradient(near[multipliers > 0])
        if np.abs(self.gradient(lagrangian)[:size]).max() > max(_STATIONARY, 3 * np.sqrt(noise)) * step:
            return None
        up_up, up_down, down_up, down_down = lagrangian[2 * self.total :].reshape(4, size, self.total)
        top = (up_up - up_down - down_up + down_down) / (4 * step)  # scaled like the gradients below it
        system = np.block([[top[:, :size], normals[:, :size].T], [normals[:, :size], np.zeros((len(normals),) * 2)]])
        return -np.linalg.lstsq(system, np.vstack([top[:, size:], normals[:, size:]]), rcond=1e-8)[0][:size]

    def prices(
        self, cost: Array, near: Array, loosening: Mapping[int, int], pinned: Mapping[int, int]
    ) -> dict[int, float]:
        """The cost's slope for each input that is a bound or a limit, in the direction (±1) that loosens it.

        The `pinned` inputs are variables on their bounds. Where several constraints hold the same thing, loosening
        one gains only what the others cannot take over, which is its least multiplier.
        """
        moving = [*range(self.size), *(self.size + at for at in pinned)]
        normals, slope = self.gradient(near), self.gradient(cost)
        walls = -np.eye(len(moving))[:, self.size :] * list(pinned.values())
        matrix = np.hstack([normals[:, moving].T, np.abs(slope).max() * walls])
        matrix[abs(matrix) < _FLAT] = 0
        prices = {}
        for at, way in loosening.items():
            easing = np.zeros(matrix.shape[1])  # how much each margin grows
            if at in pinned:
                easing[len(near) + list(pinned).index(at)] = np.abs(slope).max()
            else:
                easing[: len(near)] = way * normals[:, self.size + at]
            gain = (
                easing @ pushes(np.vstack([matrix, 1e-4 * easing]), np.append(slope[moving], 0)) if easing.any() else 0
            )
            prices[at] = -way * gain if gain > 1e-7 * np.abs(slope).max() else 0.0
        return prices


def pushes(normals: Array, slope: Array) -> Array:
    """The multipliers, none negative, with which the columns best balance a slope."""
    from scipy.optimize import nnls

    size = np.abs(normals).max(initial=0)
    return nnls(normals / size, slope / size, maxiter=1000)[0] if size else np.zeros(normals.shape[1])
