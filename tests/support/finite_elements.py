"""Finite elements for a load on layered elastic ground, as a referee for the elastic methods.

The layers are bonded to each other and to rigid rock. Nothing is assumed of how stress spreads.
Each element has nine nodes, and its change of volume is taken at four points, so that it does not
lock as Poisson's ratio nears 0.5. Lengths are in m. A settlement is that for a unit pressure, so
moduli in MPa give it in mm for each kPa.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy import sparse
from scipy.sparse.linalg import splu

# The mesh reaches this many times the depth to rock beyond the load, and is held sideways there.
REACH = 8
MOST_POISSON = 0.49999


class Stratum(NamedTuple):
    thickness: float
    modulus: float
    poisson: float


class Mesh:
    """The ground under a circle of radius `half_width`, or a strip of that half width.

    The load acts at `depth`. Where the pit `is_open`, there is no soil over the load.
    """

    def __init__(self, strata, half_width, depth=0.0, *, is_strip=False, is_open=False, growth=1.7):
        self.half_width, self.is_strip = half_width, is_strip
        bottoms = np.cumsum([stratum.thickness for stratum in strata])
        finest = min(half_width, bottoms[-1] - depth) / 40
        far = half_width + REACH * bottoms[-1]
        self.x = _graded([0, half_width, far], half_width, finest, growth)
        self.z = _graded([0, depth, *bottoms], depth, finest, growth)
        across, down = 2 * len(self.x) - 1, 2 * len(self.z) - 1
        nodes = np.arange(across * down).reshape(down, across)
        row, column = (each.ravel() for each in np.indices((len(self.z) - 1, len(self.x) - 1)))
        middle = (self.z[row] + self.z[row + 1]) / 2
        _, modulus, poisson = np.array(strata)[np.searchsorted(bottoms, middle)].T
        if is_open:
            is_dug = (middle < depth) & (self.x[column + 1] < half_width + finest / 2)
            modulus = np.where(is_dug, 1e-9 * modulus, modulus)
        blocks = self._element_stiffness(row, column, modulus, np.minimum(poisson, MOST_POISSON))
        members = nodes[2 * row, 2 * column][:, None] + nodes[:3, :3].ravel()
        freedoms = np.concatenate([2 * members, 2 * members + 1], axis=1)
        places = np.repeat(freedoms, 18, axis=1).ravel(), np.tile(freedoms, 18).ravel()
        self._stiffness = sparse.csc_array((blocks.ravel(), places))
        self._held = np.concatenate(
            [2 * nodes[:, 0], 2 * nodes[:, -1], 2 * nodes[-1], 2 * nodes[-1] + 1]
        )
        self._level = 2 * nodes[2 * np.argmin(np.abs(self.z - depth))] + 1

    def flexible(self):
        """Return the settlement of a uniform load at its centre, and its mean settlement."""
        forces = self._nodal_forces(self.half_width)
        settlement = self._under(forces)
        return settlement[0], settlement @ forces / forces.sum()

    def rigid(self):
        """Return the settlement of a smooth rigid footing under a unit mean pressure."""
        last = 2 * np.argmin(np.abs(self.x - self.half_width))
        moved = np.zeros(self._stiffness.shape[0])
        moved[self._level[: last + 1]] = 1
        moved += self._solve(-self._stiffness @ moved, self._level[: last + 1])
        return self._nodal_forces(self.half_width).sum() / (moved @ self._stiffness @ moved)

    def beside(self, distances):
        """Return the settlement at the level of a uniform load, at distances from its centre."""
        settlement = self._under(self._nodal_forces(self.half_width))
        distances = np.minimum(distances, self.x[-2])
        element = np.searchsorted(self.x, distances, side="right") - 1
        local = 2 * (distances - self.x[element]) / np.diff(self.x)[element] - 1
        return (_shapes(local)[0] * settlement[2 * element[:, None] + np.arange(3)]).sum(axis=1)

    def rectangle(self, width, length):
        """Return the settlement at the centre of a flexible rectangle, as a sum of sectors.

        By reciprocity, one force on the axis gives the settlement there under any circle.
        """
        under_force = self._under(np.eye(len(self._level))[0])
        points, weights = leggauss(12)
        total = 0.0
        for near, far in ((width, length), (length, width)):
            span = np.arctan2(far, near)
            radii = near / 2 / np.cos(span * (points + 1) / 2)
            total += span / np.pi * weights @ [under_force @ self._nodal_forces(r) for r in radii]
        return total

    def _under(self, forces):
        loads = np.zeros(self._stiffness.shape[0])
        loads[self._level] = forces
        return self._solve(loads)[self._level]

    def _solve(self, loads, also_held=()):
        free = np.setdiff1d(np.arange(len(loads)), [*self._held, *also_held])
        factors = splu(self._stiffness[free][:, free], "MMD_AT_PLUS_A", diag_pivot_thresh=0)
        moved = np.zeros(len(loads))
        moved[free] = factors.solve(loads[free])
        return moved

    def _nodal_forces(self, reach):
        """Return the forces on the loaded level's nodes from a unit pressure out to `reach`."""
        points, weights = leggauss(3)
        start, size = self.x[:-1, None], np.diff(self.x)[:, None]
        loaded = np.clip(reach - start, 0, size)
        x = start + loaded * (points + 1) / 2
        each = weights * loaded / 2 * (1 if self.is_strip else x)
        shares = np.einsum("ep,epn->en", each, _shapes(2 * (x - start) / size - 1)[0])
        return np.bincount((2 * np.arange(len(x))[:, None] + np.arange(3)).ravel(), shares.ravel())

    def _element_stiffness(self, row, column, modulus, poisson):
        shear = modulus / (2 * (1 + poisson))
        lame = 2 * shear * poisson / (1 - 2 * poisson)
        (along_x, along_z, hoop, distortion), volume = self._strains(row, column, 3)
        parts = ((2, along_x), (2, along_z), (2, hoop), (1, distortion))
        blocks = sum(_energy(strain, times * shear[:, None] * volume) for times, strain in parts)
        (along_x, along_z, hoop, _), volume = self._strains(row, column, 2)
        return blocks + _energy(along_x + along_z + hoop, lame[:, None] * volume)

    def _strains(self, row, column, order):
        """Return four strains by element, Gauss point and freedom, and each point's volume."""
        points, weights = leggauss(order)
        shape, slope = _shapes(points)
        width, height = np.diff(self.x)[column, None], np.diff(self.z)[row, None]
        x = self.x[column, None] + width * (np.tile(points, order) + 1) / 2
        by_x = np.kron(shape, slope) * 2 / width[..., None]
        by_z = np.kron(slope, shape) * 2 / height[..., None]
        none = np.zeros_like(by_x)
        hoop = none if self.is_strip else np.kron(shape, shape) / x[..., None]
        pairs = (by_x, none), (none, by_z), (hoop, none), (by_z, by_x)
        volume = np.kron(weights, weights) * width * height / 4 * (1 if self.is_strip else x)
        return [np.concatenate(pair, axis=2) for pair in pairs], volume


def _energy(strain, weight):
    return (strain * weight[..., None]).transpose(0, 2, 1) @ strain


def _shapes(s):
    """Return the three quadratic shape functions at `s`, from -1 to 1, and their slopes."""
    values = np.stack([s * (s - 1) / 2, 1 - s**2, s * (s + 1) / 2], axis=-1)
    return values, np.stack([s - 0.5, -2 * s, s + 0.5], axis=-1)


def _graded(breaks, focus, finest, growth):
    """Return lines through each of `breaks`, which grow apart with the distance from `focus`."""

    def stretched(at):
        return np.sign(at - focus) * np.log1p(abs(at - focus) / finest)

    lines = [0.0]
    for start, end in pairwise(map(stretched, np.unique(np.round(breaks, 9)))):
        steps = np.linspace(start, end, int(np.ceil((end - start) / np.log(growth))) + 1)[1:]
        lines += list(focus + np.sign(steps) * finest * np.expm1(np.abs(steps)))
    return np.array(lines)
