#include "eglr/lr/grid_base.hpp"

#include <algorithm>
#include <utility>

namespace eglr {

template <std::size_t Axes>
GridBase<Axes>::GridBase(const MeshOf<Axes>& mesh, Workers workers, PerAxis<Ticks, Axes> ticks)
    : mesh_(&mesh), workers_(std::move(workers)), ticks_(std::move(ticks)) {
  scale();
  for (const Axis axis : all_axes<Axes>) count_in_units(axis);
}

template <std::size_t Axes>
void GridBase<Axes>::scale() {
  constexpr int max_bits = 128;
  Integer common = 1;
  for (const Axis axis : all_axes<Axes>) {
    for (const Coordinate& knot : ticks_[axis].values()) {
      if (knot.is_dyadic()) continue;
      common = common * Rational(common, knot.odd_denominator()).denominator();
      if (common.bit_length() > max_bits) return;
    }
  }
  if (common == 1) return;
  for (const Axis axis : all_axes<Axes>) {
    for (const Coordinate& knot : ticks_[axis].values())
      scaled_[axis].push_back(knot * Coordinate(common, 0));
  }
}

template <std::size_t Axes>
void GridBase<Axes>::count_in_units(Axis axis) {
  constexpr int max_bits = 124;
  std::int64_t unit = 0;
  for (Tick tick = 0; tick <= last_tick(axis); ++tick)
    unit = std::min(unit, scaled(axis, tick).twos());
  std::vector<Wide>& counts = units_[axis];
  counts.reserve(ticks_[axis].count());
  for (Tick tick = 0; tick <= last_tick(axis); ++tick) {
    const Coordinate& knot = scaled(axis, tick);
    const Integer odd = knot.odd_numerator();
    const std::int64_t twos = knot.twos() - unit;
    if (!knot.is_dyadic() || odd.bit_length() + twos > max_bits) return counts.clear();
    counts.push_back(to_wide(odd) << twos);
  }
}

template class GridBase<2>;
template class GridBase<3>;

}  // namespace eglr
