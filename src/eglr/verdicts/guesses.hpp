#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "eglr/lr/start.hpp"
#include "eglr/lr/support_index.hpp"

// In what order halving would have made a mesh's lines. Only speed depends on these.
namespace eglr::verify {

/// For each tick, the power of two in its place within its root, or else in the domain.
template <std::size_t Axes>
std::vector<std::int64_t> coarseness_of(const GridBase<Axes>& grid, Axis axis) {
  const auto& start = grid.mesh().start();
  const Knots edges = start ? edges_of((*start)[axis]) : Knots();
  std::vector<std::int64_t> coarseness(grid.ticks(axis).count());
  Tick low = 0;
  std::int64_t root_twos = 0;
  auto edge = edges.begin();
  for (Tick tick = 0; tick < coarseness.size(); ++tick) {
    if (edge != edges.end() && *edge == grid.value(axis, tick) && ++edge != edges.end()) {
      low = tick;
      root_twos = (*edge - grid.value(axis, tick)).twos();
    }
    // Scaling leaves the powers of two alone.
    if (tick > low) coarseness[tick] = grid.scaled_length(axis, {low, tick}).twos() - root_twos;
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
