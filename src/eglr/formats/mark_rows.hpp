#pragma once

#include <cstdint>
#include <iosfwd>

#include "eglr/files.hpp"
#include "eglr/text/csv.hpp"

namespace eglr {

enum class RowKinds : std::uint8_t { points, points_and_boxes };

/// Gives `take` each point (x, y) and each box (x₀, x₁, y₀, y₁) of a CSV or JSON file; on
/// three axes, with z. Returns a warning for each guess.
[[nodiscard]] Warnings read_mark_rows(std::istream& in, RowKinds kinds, std::size_t axes,
                                      const NumberRowTaker& take);

template <std::size_t Axes>
PerAxis<Rational, Axes> point_of(std::span<const std::string> numerals) {
  return per_axis<Axes>(
      [&](Axis axis) { return Rational::parse(numerals[static_cast<std::size_t>(axis)]); });
}

}  // namespace eglr
