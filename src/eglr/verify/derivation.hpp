#pragma once

#include <array>
#include <vector>

#include "eglr/verify/grid.hpp"

namespace eglr::verify {

/// Unused places stay zero, so that these sort as the knots do.
using TickKnots = std::array<Tick, max_degree + 2>;
using TickSpline = PerAxis<TickKnots>;

struct Term {
  TickSpline spline{};
  Rational weight;
};

/// The weighted LR B-splines of a mesh by knot insertion, starting from the polynomials on the
/// domain. They are sorted as a Space sorts them.
std::vector<Term> derive_functions(const Grid& grid);

}  // namespace eglr::verify
