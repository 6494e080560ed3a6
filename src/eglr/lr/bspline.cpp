#include <fmt/format.h>

#include <algorithm>

#include "eglr/basics.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/space.hpp"

namespace eglr {

namespace nd {

template <std::size_t Axes>
void require_valid(const Spline<Axes>& spline, const Degree<Axes>& degree) {
  for (const Axis axis : all_axes<Axes>) {
    const Knots& knots = spline[axis];
    if (std::ssize(knots) != degree[axis] + 2) {
      throw InputError(fmt::format("{} has {} knots in {}; degree {} needs {}", text_of(spline),
                                   knots.size(), letter(axis), degree[axis], degree[axis] + 2));
    }
    if (!std::ranges::is_sorted(knots) || knots.front() == knots.back()) {
      throw InputError(fmt::format("the {} knots of {} must not decrease and must not all be equal",
                                   letter(axis), text_of(spline)));
    }
  }
}

template <std::size_t Axes>
std::array<BasicFunction<Axes>, 2> insert_knot(const BasicFunction<Axes>& function, Axis axis,
                                               const Coordinate& knot) {
  const Knots& old = function.spline[axis];
  if (knot <= old.front() || knot >= old.back()) {
    throw InputError(fmt::format("the knot {} = {} is not inside the support of {}", letter(axis),
                                 knot.to_string(), text_of(function.spline)));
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

template <std::size_t Axes>
void require_valid(const Spline<Axes>& spline, const Degree<Axes>& degree,
                   const Box<Axes>& domain) {
  nd::require_valid(spline, degree);
  if (!contains(domain, nd::support(spline))) {
    throw InputError(text_of(spline) + " leaves the domain " + text_of(domain));
  }
}

template void require_valid(const Spline<2>&, const Degree<2>&);
template void require_valid(const Spline<2>&, const Degree<2>&, const Box<2>&);
template std::array<BasicFunction<2>, 2> insert_knot(const BasicFunction<2>&, Axis,
                                                     const Coordinate&);
template void require_valid(const Spline<3>&, const Degree<3>&);
template void require_valid(const Spline<3>&, const Degree<3>&, const Box<3>&);
template std::array<BasicFunction<3>, 2> insert_knot(const BasicFunction<3>&, Axis,
                                                     const Coordinate&);

}  // namespace nd

int multiplicity(const Knots& knots, const Coordinate& knot) {
  return static_cast<int>(std::ranges::count(knots, knot));
}

void require_valid(const BSpline& spline, const Degree& degree) {
  nd::require_valid(spline, degree);
}

std::array<Function, 2> insert_knot(const Function& function, Axis axis, const Coordinate& knot) {
  return nd::insert_knot(function, axis, knot);
}

bool is_nested_in(const BSpline& inner, const BSpline& outer) {
  return nd::is_nested_in(inner, outer);
}

std::string to_string(const BSpline& spline) { return nd::text_of(spline); }
std::string to_string(const volumes::BSpline& spline) { return nd::text_of(spline); }

}  // namespace eglr
