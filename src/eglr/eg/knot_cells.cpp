#include "eglr/eg/knot_cells.hpp"

#include <algorithm>
#include <set>

#include "eglr/lr/any_axes.hpp"

namespace eglr {

namespace {

struct CellSide {
  Interval span;
  Coordinate squared_length;
};

template <std::size_t Axes>
std::vector<CellSide> sides_of(const Knots& knots, Axis axis, const BasicBoxTree<Axes>* tree) {
  std::vector<CellSide> sides;
  for (std::size_t k = 1; k < knots.size(); ++k) {
    const Interval span{knots[k - 1], knots[k]};
    if (span.low == span.high) continue;
    const Coordinate length = tree != nullptr ? tree->share_of_root(axis, span) : span.length();
    sides.push_back({span, length * length});
  }
  return sides;
}

/// The cells of a grid are all the products of its sides, so the largest have the longest of each.
template <std::size_t Axes>
Coordinate largest_in(const nd::Spline<Axes>& spline, const BasicBoxTree<Axes>* tree) {
  Coordinate squared = 0;
  for (const Axis axis : all_axes<Axes>) {
    squared = squared +
              std::ranges::max(sides_of(spline[axis], axis, tree), {}, &CellSide::squared_length)
                  .squared_length;
  }
  return squared;
}

}  // namespace

template <std::size_t Axes>
Coordinate largest_squared_diameter(
    std::span<const std::type_identity_t<PerAxis<Knots, Axes>>> splines,
    const BasicBoxTree<Axes>* tree) {
  Coordinate largest = 0;
  for (const auto& spline : splines) largest = std::max(largest, largest_in(spline, tree));
  return largest;
}

template <std::size_t Axes>
std::vector<nd::Box<Axes>> cells_of_squared_diameter(
    std::span<const std::type_identity_t<PerAxis<Knots, Axes>>> splines, const Coordinate& wanted,
    const BasicBoxTree<Axes>* tree) {
  std::set<nd::Box<Axes>> cells;
  for (const auto& spline : splines) {
    const auto sides =
        per_axis<Axes>([&](Axis axis) { return sides_of(spline[axis], axis, tree); });
    nd::for_each_index(
        per_axis<Axes>([&](Axis axis) { return sides[axis].size(); }), [&](const auto& index) {
          Coordinate squared = 0;
          for (const Axis axis : all_axes<Axes>)
            squared = squared + sides[axis][index[axis]].squared_length;
          if (squared == wanted)
            cells.insert(per_axis<Axes>([&](Axis axis) { return sides[axis][index[axis]].span; }));
        });
  }
  return {cells.begin(), cells.end()};
}

template Coordinate largest_squared_diameter<2>(std::span<const nd::Spline<2>>,
                                                const BasicBoxTree<2>*);
template Coordinate largest_squared_diameter<3>(std::span<const nd::Spline<3>>,
                                                const BasicBoxTree<3>*);
template std::vector<nd::Box<2>> cells_of_squared_diameter<2>(std::span<const nd::Spline<2>>,
                                                              const Coordinate&,
                                                              const BasicBoxTree<2>*);
template std::vector<nd::Box<3>> cells_of_squared_diameter<3>(std::span<const nd::Spline<3>>,
                                                              const Coordinate&,
                                                              const BasicBoxTree<3>*);

}  // namespace eglr
