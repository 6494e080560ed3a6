"""A singular corner in a cube: u = b r^(-5/2), with the bubble b of all six faces."""

from typing import Any

import numpy as np

import eglr
from poisson import adapt

POWER = -2.5


def gradient(*point: Any) -> Any:
    at = np.array(point)
    squared_radius, bubble = (at**2).sum(axis=0), (at * (1 - at)).prod(axis=0)
    logarithmic = (1 - 2 * at) / (at * (1 - at)) + POWER * at / squared_radius
    return bubble * squared_radius ** (POWER / 2) * logarithmic


def source(*point: Any) -> Any:
    at = np.array(point)
    squared_radius, bubble = (at**2).sum(axis=0), (at * (1 - at)).prod(axis=0)
    radial = POWER * (POWER + 1 + 2 * ((1 - 2 * at) / (1 - at)).sum(axis=0)) / squared_radius
    return bubble * squared_radius ** (POWER / 2) * ((2 / (at * (1 - at))).sum(axis=0) - radial)


def start(degree: int = 2, strategy: str = "eg") -> eglr.Refinement:
    return eglr.Refinement(degree=[degree] * 3, strategy=strategy)


if __name__ == "__main__":
    for space, error in adapt(start(), source, gradient, functions=3000):
        print(f"{space.function_count:6} functions, energy error {error:.3e}")
    space.save("cube_corner.vtu")
