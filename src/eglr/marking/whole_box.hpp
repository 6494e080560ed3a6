#pragma once

#include <algorithm>
#include <cstdint>

#include "eglr/mesh.hpp"

namespace eglr::marking {

/// A box as whole numbers over one denominator, so that tests on it only add and multiply.
struct WholeBox {
  explicit WholeBox(const Box& box) {
    const auto& [x, y] = box;
    const std::int64_t twos =
        std::min({std::int64_t{0}, x.low.twos(), x.high.twos(), y.low.twos(), y.high.twos()});
    const auto scaled = [&](const Coordinate& end) {
      return end.odd_numerator() << (end.twos() - twos);
    };
    sides = {{scaled(x.low), scaled(x.high)}, {scaled(y.low), scaled(y.high)}};
    denominator = Integer(1) << -twos;
    for (const Axis axis : both_axes) {
      if (!box[axis].low.is_dyadic() || !box[axis].high.is_dyadic()) take_odd_part(axis, box[axis]);
    }
  }

  BasicBox<Integer> sides;
  Integer denominator;

 private:
  void take_odd_part(Axis axis, const Interval& side) {
    Integer odd = side.low.odd_denominator();
    if (const Integer& second = side.high.odd_denominator(); odd != second) {
      sides[axis] = {sides[axis].low * second, sides[axis].high * odd};
      odd = odd * second;
    }
    sides[other(axis)] = {sides[other(axis)].low * odd, sides[other(axis)].high * odd};
    denominator = denominator * odd;
  }
};

}  // namespace eglr::marking
