"""A sharp circular front: u = b tanh(50 (r - 0.6)), with the bubble b = x (1 - x) y (1 - y)."""

from typing import Any

import numpy as np

import eglr
from poisson import adapt


def parts(x: Any, y: Any) -> tuple[Any, ...]:
    r = np.hypot(x, y)
    front = np.tanh(50 * (r - 0.6))
    bubble_slope = np.array([(1 - 2 * x) * y * (1 - y), x * (1 - x) * (1 - 2 * y)])
    return r, front, 50 * (1 - front**2), x * (1 - x) * y * (1 - y), bubble_slope


def gradient(x: Any, y: Any) -> Any:
    r, front, slope, bubble, bubble_slope = parts(x, y)
    return front * bubble_slope + bubble * slope * np.array([x, y]) / r


def source(x: Any, y: Any) -> Any:
    r, front, slope, bubble, (bubble_x, bubble_y) = parts(x, y)
    return (2 * front * (x * (1 - x) + y * (1 - y)) - 2 * slope * (x * bubble_x + y * bubble_y) / r
            - bubble * slope * (1 / r - 100 * front))


def start(degree: int = 2, strategy: str = "eg") -> eglr.Refinement:
    return eglr.Refinement(degree=degree, domain=(0, 1, 0, 1), roots=(4, 4), strategy=strategy)


if __name__ == "__main__":
    for space, error in adapt(start(), source, gradient, functions=5000):
        print(f"{space.function_count:6} functions, energy error {error:.3e}")
    space.save("front.svg")
