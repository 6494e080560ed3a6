#pragma once

#include <functional>
#include <span>

#include "eglr/lr/support_index.hpp"

namespace eglr::verify {

/// A weighted B-spline, for as long as the call that is given it.
template <std::size_t Axes>
struct DerivedTerm {
  PerAxis<std::span<const Tick>, Axes> knots;
  const Rational* weight;
};

/// Is given some terms of the result at a time, by any thread. A B-spline may come more than once;
/// its weight is then the sum.
template <std::size_t Axes>
using TermTaker = std::function<void(std::span<const DerivedTerm<Axes>>)>;

/// The weighted LR B-splines of a mesh by knot insertion, starting from the polynomials on the
/// domain.
template <std::size_t Axes>
void derive_functions(const GridOf<Axes>& grid, const TermTaker<Axes>& take);

}  // namespace eglr::verify
