#pragma once

#include <array>
#include <functional>
#include <span>

#include "eglr/lr/grid.hpp"

namespace eglr::verify {

/// Unused places stay zero, so that these sort as the knots do.
using TickKnots = std::array<Tick, max_degree + 2>;
using TickSpline = PerAxis<TickKnots>;

struct Term {
  TickSpline spline{};
  Rational weight;
};

/// Is given some terms of the result at a time, by any thread. A B-spline may come more than once;
/// its weight is then the sum.
using TermTaker = std::function<void(std::span<const Term>)>;

/// The weighted LR B-splines of a mesh by knot insertion, starting from the polynomials on the
/// domain.
void derive_functions(const Grid& grid, const TermTaker& take);

}  // namespace eglr::verify
