"""Where a surface folds over, so that a ray from the origin meets it more than once.

A thin flange does this: the block covers all of it at quite different angles of the neutral axis.
"""

from functools import cache

import numpy as np

from kokoh_kernel.demands import Ints
from kokoh_kernel.expr import Floats

_FLAT = 1e-10  # the volume under a triangle of unit vectors that is too thin to face either way
_AT_ONCE = 200  # rays
_BESIDE = -0.5  # of a triangle, by which a ray may miss it, since the true surface is curved


class Folds:
    """`directions` are unit vectors on a grid of the `states`."""

    def __init__(self, directions: Floats, states: Floats, shape: tuple[int, int]) -> None:
        corners = _triangles(shape)
        a, b, c = (directions.take(corner, axis=1) for corner in corners)
        normals = np.array([np.cross(u, v, axis=0) for u, v in ((b, c), (c, a), (a, b))])
        volume = np.add.reduce(a * normals[0])
        facing = np.abs(volume) > _FLAT
        self._states = states[:, corners[:, facing]]
        # By corner and triangle, what gives a ray's share of that corner.
        self._weights = (normals[..., facing] / volume[facing]).swapaxes(1, 2)
        self._reversed = self._weights[:, volume[facing] > 0]

    def crossings(self, rays: Floats) -> tuple[Ints, Floats]:
        """For rays through a fold, every state near which they cross: which ray, and the state."""
        folded = np.unique(_through(self._reversed, rays)[1])
        if not len(folded):
            return folded, np.zeros((2, 0))
        triangle, ray = _through(self._weights, rays[:, folded])
        shares = np.einsum("cnk,kn->cn", self._weights[:, triangle], rays[:, folded[ray]]).clip(0)
        return folded[ray], (self._states[..., triangle] * shares).sum(axis=1) / shares.sum(axis=0)


def _through(weights: Floats, rays: Floats) -> tuple[Ints, Ints]:
    """The pairs of a triangle and a ray that passes through it."""
    found = []
    for at in range(0, rays.shape[1], _AT_ONCE):
        shares = weights @ rays[:, at : at + _AT_ONCE]
        inside = (shares.min(axis=0) > _BESIDE) & (shares.sum(axis=0) > 0.5)
        triangle, ray = inside.nonzero()
        found.append([triangle, at + ray])
    triangle, ray = np.concatenate(found, axis=1)
    return triangle, ray


@cache
def _triangles(shape: tuple[int, int]) -> Ints:
    """Two for each cell of a grid, all turning the same way."""
    at = np.arange(shape[0] * shape[1]).reshape(shape)
    first = at[:-1, :-1], at[1:, :-1], at[:-1, 1:]
    second = at[1:, 1:], at[:-1, 1:], at[1:, :-1]
    return np.concatenate([first, second], axis=1).reshape(3, -1)
