"""The L-shape as one patch with a C0 line: u = (1 - x^2) (1 - y^2) r^(2/3) sin(2 angle / 3)."""

from typing import Any

import numpy as np

import eglr
from poisson import adapt


def corner(x: Any, y: Any) -> tuple[Any, Any]:
    """The harmonic factor of u, and its gradient."""
    r, angle = np.hypot(x, y), np.arctan2(-y, -x) + np.pi
    slope = 2 / 3 * r ** (-1 / 3) * np.array([-np.sin(angle / 3), np.cos(angle / 3)])
    return r ** (2 / 3) * np.sin(2 / 3 * angle), slope


def gradient(x: Any, y: Any) -> Any:
    value, slope = corner(x, y)
    return (1 - x**2) * (1 - y**2) * slope - 2 * value * np.array([x * (1 - y**2), y * (1 - x**2)])


def source(x: Any, y: Any) -> Any:
    value, slope = corner(x, y)
    return 2 * value * (2 - x*x - y*y) + 4 * (x * (1 - y*y) * slope[0] + y * (1 - x*x) * slope[1])


def start(degree: int = 2, strategy: str = "eg") -> eglr.Refinement:
    """Two trapezoids, which meet on the line s = 0 from the corner t = 0 to (-1, 1)."""
    flat = eglr.Refinement(degree=degree, knots=[[-1] + [0] * degree + [1], [0, 1]]).space()
    bent = flat.quasi_interpolant(
        lambda s, t: (np.maximum(s, 0) * (1 + t) - t, np.minimum(s, 0) * (1 + t) + t))
    return eglr.Refinement(flat.with_map(bent.round(12)), strategy=strategy)


if __name__ == "__main__":
    for space, error in adapt(start(), source, gradient, functions=3000):
        print(f"{space.function_count:6} functions, energy error {error:.3e}")
    space.save("l_shape.vtu", mapped=True)
