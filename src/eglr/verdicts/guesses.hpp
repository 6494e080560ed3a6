#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "eglr/lr/start.hpp"
#include "eglr/lr/survey.hpp"

// In what order halving would have made a mesh's lines. Only speed depends on these.
namespace eglr::verify {

/// For each tick, the power of two in its place within its root, or else in the domain.
template <std::size_t Axes>
std::vector<std::int64_t> coarseness_of(const GridBase<Axes>& grid, Axis axis) {
  const auto& start = grid.mesh().start();
  const BasicRoots<Axes> roots(start.value_or(nd::Start<Axes>()));
  const Interval unit{grid.value(axis, 0), grid.value(axis, 0) + 1};
  std::vector<std::int64_t> coarseness;
  for (const Coordinate& knot : grid.ticks(axis).values()) {
    const Interval root = start ? roots.around(axis, knot) : unit;
    coarseness.push_back(knot == root.low ? 0 : (knot - root.low).twos() - root.length().twos());
  }
  return coarseness;
}

/// The axes, rising or falling, as the first box that leans suggests.
template <std::size_t Axes>
std::array<Axis, Axes> order_of_cuts(const GridOf<Axes>& grid) {
  const auto& start = grid.mesh().start();
  const BasicRoots<Axes> roots(start.value_or(nd::Start<Axes>()));
  std::array<Axis, Axes> axes = all_axes<Axes>;
  for (const auto& box : grid.boxes()) {
    const auto side = [&](Axis axis) {
      const Interval span = grid.value(axis, box[axis]);
      return start ? roots.share(axis, span) : span.length();
    };
    const auto order = side(axes.front()) <=> side(axes.back());
    if (order > 0) std::ranges::reverse(axes);
    if (order != 0) break;
  }
  return axes;
}

}  // namespace eglr::verify
