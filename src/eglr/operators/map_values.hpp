#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "eglr/lr/any_axes.hpp"
#include "eglr/operators.hpp"

namespace eglr {

/// At most `count` of taylor_coefficients(), and at least one, in O(p²·count).
std::vector<Rational> first_taylor_coefficients(std::span<const Coordinate> knots,
                                                const Rational& origin, Side side,
                                                std::size_t count);

}  // namespace eglr

namespace eglr::nd {

/// The orders of all derivatives up to a total, from none: x, y, xx, xy, yy and so on. Throws
/// InputError if the total is negative.
template <std::size_t Axes>
std::vector<Degree<Axes>> orders_up_to(int total);

/// The derivatives of the map, in those orders. `functions` are all those over the point, and the
/// control points must fit the space. Throws InputError where a rational map divides by zero.
template <AnySpace S>
std::vector<Coordinates> map_derivatives(const S& space, const ControlPoints& control,
                                         std::span<const std::size_t> functions,
                                         const Point<S::axes>& point, int total_order);

/// The sum of those weighted functions at the point.
template <AnySpace S>
Rational sum_of_functions(const S& space, std::span<const std::size_t> functions,
                          const Point<S::axes>& point);

template <std::size_t Axes>
Point<Axes> greville_point(const Spline<Axes>& spline) {
  return per_axis<Axes>([&](Axis axis) {
    if (spline[axis].size() < 3) throw InputError("a Greville point needs a degree of at least 1");
    return Rational(greville(spline[axis]));
  });
}

template <std::size_t Axes>
Rational integral(const BasicFunction<Axes>& function) {
  const auto degree =
      per_axis<Axes>([&](Axis axis) { return static_cast<int>(function.spline[axis].size()) - 2; });
  return function.weight * ratio(measure(nd::support(function.spline)), monomial_count(degree));
}

}  // namespace eglr::nd
