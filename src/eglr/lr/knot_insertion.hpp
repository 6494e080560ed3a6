#pragma once

#include <optional>
#include <vector>

#include "eglr/lr/bspline.hpp"
#include "eglr/lr/mesh.hpp"

namespace eglr {

struct MissingKnot {
  Axis axis = Axis::x;
  Dyadic at;
};

/// A line that traverses the support with a higher multiplicity than the B-spline has there.
/// There is none just if the B-spline has minimal support on the mesh (section 2.1).
std::optional<MissingKnot> missing_knot(const BSpline& spline, const Mesh& mesh);

/// Inserts knots until every function has minimal support on `mesh`. The weighted sum stays the
/// same. The result is sorted, and does not depend on the order of insertion (Dokken, Lyche and
/// Pettersen 2013, Theorem 3.4).
std::vector<Function> split_to_minimal_support(std::vector<Function> functions, const Mesh& mesh);

/// The weighted LR B-splines of a mesh: the polynomials on its domain, split in that way.
std::vector<Function> lr_bsplines(const Mesh& mesh);

/// The (p₁ + 1)(p₂ + 1) B-splines of a single box.
std::vector<Function> bernstein_basis(const Degree& degree, const Box& box);

}  // namespace eglr
