"""Draws docs/pictures/adaptivity.svg and prints the table of docs/adaptivity.md.

Run it with scripts/python.
"""

import importlib
import sys
from pathlib import Path

import numpy as np
from matplotlib import pyplot
from scipy.sparse import diags
from scipy.sparse.linalg import eigsh

import eglr

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "examples/python"))

# The example, its title, the degree and the most functions.
PROBLEMS = [("front", "front", 2, 20_000), ("l_shape", "L-shape", 2, 6_000),
            ("l_shape", "L-shape", 3, 6_000), ("cube_corner", "cube", 2, 8_000)]
# The name, the strategy and Dörfler's share.
WAYS = [("uniform", "eg", 1.0), ("structured", "structured", 0.7), ("EG", "eg", 0.7)]


def matrix_figures(space: eglr.Space) -> str:
    """The entries a row of the stiffness matrix, and its condition once its diagonal is 1."""
    free = space.interior()
    matrix = eglr.Quadrature(space).stiffness()[free][:, free]
    scale = diags(matrix.diagonal() ** -0.5)
    scaled = (scale @ matrix @ scale).tocsc()
    largest = eigsh(scaled, 1, tol=1e-4)[0][0]
    smallest = eigsh(scaled, 1, sigma=0, tol=1e-4)[0][0]
    widths = matrix.getnnz(axis=1)
    return f"{widths.mean():.0f} | {widths.max()} | {largest / abs(smallest):,.0f}"


def main() -> None:
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "eglr"})
    figure, panels = pyplot.subplots(2, 2, figsize=(9, 6.5), layout="constrained")
    for panel, (name, title, degree, most) in zip(panels.flat, PROBLEMS):
        problem = importlib.import_module(name)
        for way, strategy, share in WAYS:
            history = list(problem.adapt(problem.start(degree, strategy), problem.source,
                                         problem.gradient, most, share))
            counts = np.array([space.function_count for space, _ in history])
            errors = np.array([error for _, error in history])
            late = counts > most / 8
            rate = -np.polyfit(np.log(counts[late]), np.log(errors[late]), 1)[0]
            print(f"| {title}, p = {degree} | {way} | {counts[-1]:,} | {errors[-1]:.1e} "
                  f"| {rate:.2f} | {matrix_figures(history[-1][0])} |", flush=True)
            panel.loglog(counts, errors, ".-", label=way)
        best = degree / len(history[-1][0].degree)
        ends = np.array([most / 8, most])
        panel.loglog(ends, errors[-1] / 2 * (ends / counts[-1]) ** -best, "k:",
                     label=f"slope −{best:.2g}")
        panel.set(title=f"{title}, p = {degree}", xlabel="functions", ylabel="energy error")
        panel.legend()
    figure.savefig(ROOT / "docs/pictures/adaptivity.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
