#include "eglr/eg/knot_cells.hpp"

#include <algorithm>
#include <set>

namespace eglr {

namespace {

struct CellSide {
  Interval span;
  Coordinate squared_length;
};

std::vector<CellSide> sides_of(const BSpline& spline, Axis axis, const BoxTree* tree) {
  std::vector<CellSide> sides;
  for (std::size_t k = 1; k < spline[axis].size(); ++k) {
    const Interval span{spline[axis][k - 1], spline[axis][k]};
    if (span.low == span.high) continue;
    const Coordinate length = tree != nullptr ? tree->share_of_root(axis, span) : span.length();
    sides.push_back({span, length * length});
  }
  return sides;
}

/// Calls `visit` with the sides of each cell and its squared diameter.
template <class Visit>
void for_each_cell(std::span<const BSpline> splines, const BoxTree* tree, const Visit& visit) {
  for (const BSpline& spline : splines) {
    const std::vector<CellSide> rows = sides_of(spline, Axis::y, tree);
    for (const CellSide& x : sides_of(spline, Axis::x, tree)) {
      for (const CellSide& y : rows) visit(x.span, y.span, x.squared_length + y.squared_length);
    }
  }
}

}  // namespace

Coordinate largest_squared_diameter(std::span<const BSpline> splines, const BoxTree* tree) {
  Coordinate largest = 0;
  for_each_cell(splines, tree, [&](const Interval&, const Interval&, const Coordinate& squared) {
    largest = std::max(largest, squared);
  });
  return largest;
}

std::vector<Box> cells_of_squared_diameter(std::span<const BSpline> splines,
                                           const Coordinate& wanted, const BoxTree* tree) {
  std::set<Box> cells;
  for_each_cell(splines, tree,
                [&](const Interval& x, const Interval& y, const Coordinate& squared) {
                  if (squared == wanted) cells.insert({x, y});
                });
  return {cells.begin(), cells.end()};
}

}  // namespace eglr
