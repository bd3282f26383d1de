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
        volume = np.add.reduce(a * _cross(b, c))
        self._directions, self._states = directions, states
        self._corners = corners[:, np.abs(volume) > _FLAT]
        self._reversed = self._weights(corners[:, volume > _FLAT])

    def crossings(self, rays: Floats) -> tuple[Ints, Floats]:
        """For rays through a fold, every state near which they cross: which ray, and the state."""
        folded = np.unique(_through(self._reversed, rays)[1])
        if not len(folded):
            return folded, np.zeros((2, 0))
        weights = self._weights(self._corners)
        triangle, ray = _through(weights, rays[:, folded])
        shares = np.einsum("cnk,kn->cn", weights[:, triangle], rays[:, folded[ray]]).clip(0)
        states = (self._states[:, self._corners[:, triangle]] * shares).sum(axis=1)
        return folded[ray], states / shares.sum(axis=0)

    def _weights(self, corners: Ints) -> Floats:
        """By corner and triangle, what gives a ray's share of that corner."""
        a, b, c = (self._directions.take(corner, axis=1) for corner in corners)
        normals = np.array([_cross(b, c), _cross(c, a), _cross(a, b)])
        return np.asarray((normals / np.add.reduce(a * normals[0])).swapaxes(1, 2))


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


def _cross(a: Floats, b: Floats) -> Floats:
    return np.asarray(a[[1, 2, 0]] * b[[2, 0, 1]] - a[[2, 0, 1]] * b[[1, 2, 0]])
