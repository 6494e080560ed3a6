#include <fmt/format.h>

#include <algorithm>

#include "eglr/basics.hpp"
#include "eglr/space.hpp"

namespace eglr {

void require_valid(const BSpline& spline, const Degree& degree) {
  for (const Axis axis : both_axes) {
    const Knots& knots = spline[axis];
    if (std::ssize(knots) != degree[axis] + 2) {
      throw InputError(fmt::format("{} has {} knots in {}; degree {} needs {}", to_string(spline),
                                   knots.size(), letter(axis), degree[axis], degree[axis] + 2));
    }
    if (!std::ranges::is_sorted(knots) || knots.front() == knots.back()) {
      throw InputError(fmt::format("the {} knots of {} must not decrease and must not all be equal",
                                   letter(axis), to_string(spline)));
    }
  }
}

int multiplicity(const Knots& knots, const Coordinate& knot) {
  return static_cast<int>(std::ranges::count(knots, knot));
}

std::array<Function, 2> insert_knot(const Function& function, Axis axis, const Coordinate& knot) {
  const Knots& old = function.spline[axis];
  if (knot <= old.front() || knot >= old.back()) {
    throw InputError(fmt::format("the knot {} = {} is not inside the support of {}", letter(axis),
                                 knot.to_string(), to_string(function.spline)));
  }
  const Coordinate& second = old[1];
  const Coordinate& last_but_one = old[old.size() - 2];
  const Rational low_share =
      knot >= last_but_one ? 1 : ratio(knot - old.front(), last_but_one - old.front());
  const Rational high_share = knot <= second ? 1 : ratio(old.back() - knot, old.back() - second);

  std::array parts{function, function};
  Knots& low = parts[0].spline[axis];
  low.pop_back();
  low.insert(std::ranges::upper_bound(low, knot), knot);
  parts[0].weight = function.weight * low_share;
  Knots& high = parts[1].spline[axis];
  high.erase(high.begin());
  high.insert(std::ranges::upper_bound(high, knot), knot);
  parts[1].weight = function.weight * high_share;
  return parts;
}

bool is_nested_in(const BSpline& inner, const BSpline& outer) {
  const Box inner_support = support(inner);
  const Box outer_support = support(outer);
  if (!contains(outer_support, inner_support) || inner == outer) return false;
  for (const Axis axis : both_axes) {
    for (const Side side : both_sides) {
      const Coordinate& edge = inner_support[axis][side];
      if (edge == outer_support[axis][side] &&
          multiplicity(inner[axis], edge) > multiplicity(outer[axis], edge)) {
        return false;
      }
    }
  }
  return true;
}

std::string to_string(const BSpline& spline) {
  const auto listed = [](const Knots& knots) {
    std::string text;
    for (const Coordinate& knot : knots) text += (text.empty() ? "" : " ") + knot.to_string();
    return text;
  };
  return "B[" + listed(spline.x) + "; " + listed(spline.y) + ']';
}

}  // namespace eglr
