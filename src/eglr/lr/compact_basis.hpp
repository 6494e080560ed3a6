#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "eglr/lr/bspline.hpp"

namespace eglr {

/// B-splines of weight 1 in one table, four bytes a knot. They are sorted as a Space sorts them.
struct CompactBasis {
  Degree degree;
  /// The coordinates that the table refers to, increasing.
  PerAxis<std::vector<Dyadic>> coordinates;
  /// For each function its x knots and then its y knots, as positions in `coordinates`.
  std::vector<std::uint32_t> table;

  [[nodiscard]] std::size_t knot_count(Axis axis) const {
    return static_cast<std::size_t>(degree[axis]) + 2;
  }
  [[nodiscard]] std::size_t row_length() const { return knot_count(Axis::x) + knot_count(Axis::y); }
  [[nodiscard]] std::size_t size() const { return table.size() / row_length(); }

  [[nodiscard]] std::span<const std::uint32_t> row(std::size_t function) const {
    return std::span(table).subspan(function * row_length(), row_length());
  }
  [[nodiscard]] std::span<const std::uint32_t> knots(std::size_t function, Axis axis) const {
    return row(function).subspan(axis == Axis::x ? 0 : knot_count(Axis::x), knot_count(axis));
  }

  [[nodiscard]] BSpline spline(std::size_t function) const {
    BSpline result;
    for (const Axis axis : both_axes) {
      result[axis].reserve(knot_count(axis));
      for (const auto knot : knots(function, axis)) result[axis].push_back(coordinates[axis][knot]);
    }
    return result;
  }
};

/// Throws InputError unless the rows are sorted B-splines of that degree within `domain`. Linear.
void require_valid(const CompactBasis& basis, const Degree& degree, const Box& domain);

}  // namespace eglr
