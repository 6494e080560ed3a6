#include "eglr/eg/knot_cells.hpp"

#include <algorithm>
#include <set>

namespace eglr {

namespace {

template <class Visit>
void for_each_cell(std::span<const BSpline> splines, const Visit& visit) {
  for (const auto& [x, y] : splines) {
    for (std::size_t i = 1; i < x.size(); ++i) {
      for (std::size_t j = 1; j < y.size(); ++j) {
        if (x[i - 1] != x[i] && y[j - 1] != y[j]) visit(Box{{x[i - 1], x[i]}, {y[j - 1], y[j]}});
      }
    }
  }
}

}  // namespace

Coordinate largest_squared_diameter(std::span<const BSpline> splines) {
  Coordinate largest = 0;
  for_each_cell(splines,
                [&](const Box& cell) { largest = std::max(largest, squared_diameter(cell)); });
  return largest;
}

std::vector<Box> cells_of_squared_diameter(std::span<const BSpline> splines,
                                           const Coordinate& wanted) {
  std::set<Box> cells;
  for_each_cell(splines, [&](const Box& cell) {
    if (squared_diameter(cell) == wanted) cells.insert(cell);
  });
  return {cells.begin(), cells.end()};
}

}  // namespace eglr
