#pragma once

#include <functional>
#include <span>

#include "eglr/lr/grid.hpp"

namespace eglr::verify {

/// A weighted B-spline, for as long as the call that is given it.
struct DerivedTerm {
  PerAxis<std::span<const Tick>> knots;
  const Rational* weight;
};

/// Is given some terms of the result at a time, by any thread. A B-spline may come more than once;
/// its weight is then the sum.
using TermTaker = std::function<void(std::span<const DerivedTerm>)>;

/// The weighted LR B-splines of a mesh by knot insertion, starting from the polynomials on the
/// domain.
void derive_functions(const Grid& grid, const TermTaker& take);

}  // namespace eglr::verify
