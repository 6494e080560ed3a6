#pragma once

#include "eglr/lr/sparse_matrix.hpp"
#include "eglr/lr/surface.hpp"

namespace eglr {

/// The matrix R that knot insertion gives: weighted coarse function i is Σⱼ R(j, i) times weighted
/// fine function j. Throws InputError unless `fine` has the degree, the domain and every line of
/// `coarse`, and the functions that come of them. About linear in the entries.
SparseMatrix refinement_matrix(const Space& coarse, const Space& fine);

/// The control points that give the very same surface on `fine`: R times those on `coarse`.
ControlPoints transfer(const ControlPoints& control, const Space& coarse, const Space& fine);

}  // namespace eglr
