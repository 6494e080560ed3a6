#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "eglr/basics.hpp"
#include "eglr/space.hpp"

namespace eglr {

void require_valid(const FunctionTable& basis, const Degree& degree, const Box& domain) {
  if (basis.degree != degree || basis.table.size() % basis.row_length() != 0) {
    throw InputError(
        fmt::format("the table does not hold whole rows of bidegree ({}, {})", degree.x, degree.y));
  }
  if (!basis.weights.empty() && basis.weights.size() != basis.size()) {
    throw InputError(fmt::format("the table has {} weights for {} functions", basis.weights.size(),
                                 basis.size()));
  }
  for (const Axis axis : both_axes) {
    const std::vector<Coordinate>& values = basis.coordinates[axis];
    if (std::ranges::adjacent_find(values, std::greater_equal()) != values.end() ||
        (!values.empty() && !contains(domain[axis], Interval{values.front(), values.back()}))) {
      throw InputError(fmt::format("the table's {} coordinates must increase within {}",
                                   letter(axis), to_string(domain[axis])));
    }
  }
  for (std::size_t i = 0, count = basis.size(); i < count; ++i) {
    for (const Axis axis : both_axes) {
      const auto knots = basis.knots(i, axis);
      if (!std::ranges::is_sorted(knots) || knots.front() == knots.back() ||
          knots.back() >= basis.coordinates[axis].size()) {
        throw InputError(fmt::format("row {} of the table is no B-spline in {}", i, letter(axis)));
      }
    }
    if (i > 0 && std::ranges::lexicographical_compare(basis.row(i), basis.row(i - 1))) {
      throw InputError(fmt::format("row {} of the table is out of order", i));
    }
  }
}

}  // namespace eglr
