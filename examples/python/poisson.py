"""The adaptive loop of the other examples: solve, estimate, mark, refine."""

from typing import Any, Callable, Iterator

import numpy as np
from scipy.sparse.linalg import splu

import eglr

Formula = Callable[..., Any]


def solve(space: eglr.Space, source: Formula,
          points: int | None = None) -> tuple[eglr.Quadrature, eglr.Field]:
    """Galerkin's solution of -Laplace u = source, with u = 0 on the boundary."""
    rule = eglr.Quadrature(space, points)
    free = space.interior()
    matrix = rule.stiffness()[free][:, free].tocsc()
    factors = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    coefficients = np.zeros(space.function_count)
    coefficients[free] = factors.solve(rule.load(source(*rule.points))[free])
    return rule, rule.field(coefficients)


def adapt(mesh: eglr.Refinement, source: Formula, gradient: Formula, functions: int,
          share: float = 0.7) -> Iterator[tuple[eglr.Space, float]]:
    """Each mesh with its energy error, up to so many functions. A share of 1 marks every box."""
    while (space := mesh.space()).function_count <= functions:
        rule, u = solve(space, source, max(space.degree) + 2)
        miss = np.array(gradient(*rule.points)) - u.gradients
        yield space, np.sqrt(rule.integrals((miss**2).sum(axis=0)).sum())
        squared_sizes = rule.integrals(1) ** (2 / len(space.degree))
        indicators = squared_sizes * rule.integrals((source(*rule.points) + u.laplacians) ** 2)
        mesh.step(boxes=eglr.dorfler(indicators, share) if share < 1 else range(space.box_count))
