#include "eglr/formats/precision.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <ranges>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/numbers/decimal.hpp"

namespace eglr {

std::map<Coordinate, std::size_t> numbered_knots(const Space& space, Axis axis) {
  std::map<Coordinate, std::size_t> knots;
  const PerAxis<Ticks> ticks = space.mesh().ticks(space.table().coordinates);
  for (const Coordinate& knot : ticks[axis].values()) knots.emplace(knot, knots.size());
  return knots;
}

Warnings warnings_on_doubles(const Space& space) {
  std::size_t count = 0;
  std::string example;
  for (const Axis axis : both_axes) {
    const bool has_only_dyadic =
        std::ranges::all_of(space.mesh().tracks(axis) | std::views::keys, &Coordinate::is_dyadic);
    // Every program rounds a third or a tenth: that matters only where it makes two knots one.
    std::optional<Coordinate> previous;
    for (const auto& [knot, track] : space.mesh().tracks(axis)) {
      const Coordinate held = fits_double(knot) ? knot : nearest_double(knot);
      const bool is_merged = std::exchange(previous, held) == held;
      const bool is_lost = has_only_dyadic ? held != knot : is_merged;
      if ((is_lost || !fits_double(held)) && count++ == 0) {
        example = fmt::format("{} = {}", letter(axis), quote(knot.to_string()));
      }
    }
  }
  if (count == 0) return {};
  return {fmt::format(
      "a double cannot hold {} of the knots, such as {}; other programs will round them", count,
      example)};
}

Warnings warnings_on_knots(const Space& space, std::string_view program, int tolerance_exponent) {
  Warnings warnings = warnings_on_doubles(space);
  Coordinate closest = space.mesh().domain().x.length();
  for (const Axis axis : both_axes) {
    std::optional<Coordinate> previous;
    for (const auto& [knot, track] : space.mesh().tracks(axis)) {
      if (previous) closest = std::min(closest, knot - *previous);
      previous = knot;
    }
  }
  if (Rational(closest) <= power_of_ten(tolerance_exponent)) {
    warnings.push_back(fmt::format(
        "two knots are only about 2^{} apart; {} merges knots within its tolerance of 1e{}",
        closest.floor_log2(), program, tolerance_exponent));
  }
  return warnings;
}

}  // namespace eglr
