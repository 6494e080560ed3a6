#pragma once

#include <vector>

#include "eglr/lr/connectivity.hpp"
#include "eglr/lr/sparse_matrix.hpp"

namespace eglr {

/// A weighted function on `box` in the box's Bernstein basis. The coefficient of bᵢ(x)·bⱼ(y) is at
/// i + (p₁ + 1)·j. Throws InputError if one of the function's knot lines cuts the box. O(p³).
std::vector<Rational> bezier_coefficients(const Function& function, const Box& box);

/// The Bézier extraction operator of an element: one row of coefficients for each of its functions.
std::vector<std::vector<Rational>> bezier_extraction(const Space& space, const Element& element);

/// Those of all elements side by side: a row for each function, and (p₁ + 1)(p₂ + 1) columns for
/// each box in turn.
SparseMatrix extraction_matrix(const Space& space);

}  // namespace eglr
