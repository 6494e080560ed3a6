#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "eglr/lr/space.hpp"

namespace eglr {

/// The polynomial that a univariate B-spline equals just to one side of `origin`, as the p + 1
/// coefficients of the powers of (t − origin). By the Cox–de Boor recursion, in O(p³).
std::vector<Rational> taylor_coefficients(std::span<const Dyadic> knots, const Rational& origin,
                                          Side side);

/// How often to differentiate along each axis.
using DerivativeOrder = PerAxis<int>;

/// A derivative of the unweighted B-spline: zero above the degree and outside the support. On a
/// knot line it is the limit from the right or from above, but from inside on the domain's
/// boundary. Throws InputError for a point outside `domain` or a negative order.
Rational evaluate(const BSpline& spline, const Box& domain, const Point& point,
                  const DerivativeOrder& order = {});

/// The positions in space.functions() of those whose support holds `point`. Linear in the space.
/// Throws InputError for a point outside the domain.
std::vector<std::size_t> functions_at(const Space& space, const Point& point);

}  // namespace eglr
