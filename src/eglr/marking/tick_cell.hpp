#pragma once

#include <algorithm>
#include <cstddef>

#include "eglr/mesh.hpp"

namespace eglr {

/// The cell between neighbouring ticks that holds a point of the domain, by the rule of holds().
template <std::size_t Axes>
BasicBox<Tick, Axes> cell_holding(const PerAxis<Rational, Axes>& point,
                                  const PerAxis<Ticks, Axes>& ticks) {
  return per_axis<Axes>([&](Axis axis) {
    const auto& values = ticks[axis].values();
    const auto high = static_cast<Tick>(
        std::upper_bound(values.begin(), values.end() - 1, Coordinate(point[axis])) -
        values.begin());
    return TickInterval{high - 1, high};
  });
}

}  // namespace eglr
