#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "eglr/lr/geometry.hpp"

namespace eglr {

/// The p + 2 knots of a univariate B-spline, not decreasing and not all equal.
using Knots = std::vector<Dyadic>;

/// The tensor B-spline B[x, y] of section 2.1, given by its knots.
using BSpline = PerAxis<Knots>;

/// A B-spline with the weight that makes its set a partition of unity.
struct Function {
  BSpline spline;
  Rational weight = 1;

  friend auto operator<=>(const Function&, const Function&) = default;
};

/// Throws InputError unless these are the knots of a B-spline of that degree.
void require_valid(const BSpline& spline, const Degree& degree);

inline Box support(const BSpline& spline) {
  return {{spline.x.front(), spline.x.back()}, {spline.y.front(), spline.y.back()}};
}

/// How often `knot` occurs.
int multiplicity(const Knots& knots, const Dyadic& knot);

/// Knot insertion: two weighted B-splines whose sum is `function`.
/// Throws InputError unless the knot lies inside the support.
std::array<Function, 2> insert_knot(const Function& function, Axis axis, const Dyadic& knot);

/// Whether `inner` is nested in `outer` (section 2.2): they differ, the support of `inner` lies in
/// that of `outer`, and on a shared edge `inner` has no higher multiplicity.
bool is_nested_in(const BSpline& inner, const BSpline& outer);

/// "B[0 0 1/2; 0 1/2 1]".
std::string to_string(const BSpline& spline);

}  // namespace eglr
