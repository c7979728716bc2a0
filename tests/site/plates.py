"""A rigid base by boundary elements: uniform pressures on patches, on Boussinesq's half-space.

It shares no code with reportgen. Lengths are in m, and the settlements are for a unit pressure.
"""

import numpy as np


def _under_corner(a, b, z, poisson):
    """E times the displacement at a depth under the corner of a loaded rectangle, with its sign."""
    sign, a, b = np.sign(a) * np.sign(b), np.abs(a) + 1e-12, np.abs(b) + 1e-12
    spread = a * np.arcsinh(b / np.hypot(a, z)) + b * np.arcsinh(a / np.hypot(b, z))
    angle = z * np.arctan2(a * b, z * np.sqrt(a**2 + b**2 + z**2))
    return sign * (1 + poisson) / np.pi * ((1 - poisson) * spread - (0.5 - poisson) * angle)


def settlement(x, y, box, layers):
    """Under a box (west, east, south, north), on layers of (top, bottom, modulus, poisson)."""
    west, east, south, north = box
    corners = ((1, east, north), (-1, west, north), (-1, east, south), (1, west, south))
    return sum(
        side * sign * _under_corner(a - x, b - y, depth, poisson) / modulus
        for top, bottom, modulus, poisson in layers
        for side, depth in ((1, top), (-1, bottom))
        if np.isfinite(depth)
        for sign, a, b in corners
    )


class RigidBase:
    """A rectangle centred on the origin, with patches that crowd towards its edges."""

    def __init__(self, side_x, side_y, layers, count=20):
        angles = np.linspace(np.pi, 0, count + 1)
        edges = [side / 2 * np.cos(angles) for side in (side_x, side_y)]
        middles = [side / 2 * np.cos((angles[1:] + angles[:-1]) / 2) for side in (side_x, side_y)]
        self.x, self.y = (each.ravel() for each in np.meshgrid(*middles))
        west, south = (each.ravel() for each in np.meshgrid(edges[0][:-1], edges[1][:-1]))
        east, north = (each.ravel() for each in np.meshgrid(edges[0][1:], edges[1][1:]))
        self.arms = (east - west) * (north - south) * (east + west) / 2
        self.layers = layers
        self.flexibility = settlement(
            self.x[:, None], self.y[:, None], (west, east, south, north), layers
        )

    def _moment_to_hold(self, displacements):
        return self.arms @ np.linalg.solve(self.flexibility, displacements)

    def tilt_by_moment(self, moment):
        """Under a moment about y."""
        return moment / self._moment_to_hold(self.x)

    def tilt_by_neighbour(self, box, pressure):
        """About y, where a pressure acts on a box beside the base."""
        free = pressure * settlement(self.x, self.y, box, self.layers)
        return self._moment_to_hold(free) / self._moment_to_hold(self.x)
