#pragma once

#include <algorithm>

#include "eglr/mesh.hpp"

namespace eglr {

/// The cell between neighbouring ticks that holds a point of the domain, by the rule of holds().
inline TickBox cell_holding(const Point& point, const PerAxis<Ticks>& ticks) {
  return per_axis<2>([&](Axis axis) {
    const auto& values = ticks[axis].values();
    const auto high = static_cast<Tick>(
        std::upper_bound(values.begin(), values.end() - 1, Coordinate(point[axis])) -
        values.begin());
    return TickInterval{high - 1, high};
  });
}

}  // namespace eglr
