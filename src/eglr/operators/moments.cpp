#include <numeric>

#include "eglr/basics.hpp"
#include "eglr/operators.hpp"

namespace eglr {

Point greville_point(const BSpline& spline) {
  Point point;
  for (const Axis axis : both_axes) {
    const Knots& knots = spline[axis];
    if (knots.size() < 3) throw InputError("a Greville point needs a degree of at least 1");
    point[axis] =
        ratio(std::accumulate(knots.begin() + 1, knots.end() - 1, Coordinate()), knots.size() - 2);
  }
  return point;
}

Rational integral(const Function& function) {
  const BSpline& spline = function.spline;
  return function.weight *
         ratio(area(support(spline)), (spline.x.size() - 1) * (spline.y.size() - 1));
}

}  // namespace eglr
