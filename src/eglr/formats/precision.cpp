#include "eglr/formats/precision.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <ranges>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/lr/planes.hpp"
#include "eglr/numbers/decimal.hpp"

namespace eglr {

std::map<Coordinate, std::size_t> numbered_knots(const Space& space, Axis axis) {
  std::map<Coordinate, std::size_t> knots;
  const PerAxis<Ticks> ticks = space.mesh().ticks(space.table().coordinates);
  for (const Coordinate& knot : ticks[axis].values()) knots.emplace(knot, knots.size());
  return knots;
}

std::vector<Knots> knots_by_axis(const Space& space) {
  const PerAxis<Ticks> ticks = space.mesh().ticks();
  return {ticks.x.values(), ticks.y.values()};
}

std::vector<Knots> knots_by_axis(const volumes::Space& space) {
  const auto& ticks = space.mesh().planes().ticks;
  return {ticks[Axis::x].values(), ticks[Axis::y].values(), ticks[Axis::z].values()};
}

Warnings warnings_on_doubles(const std::vector<Knots>& knots) {
  std::size_t count = 0;
  std::string example;
  for (std::size_t axis = 0; axis < knots.size(); ++axis) {
    const bool has_only_dyadic = std::ranges::all_of(knots[axis], &Coordinate::is_dyadic);
    // Every program rounds a third or a tenth: that matters only where it makes two knots one.
    std::optional<Coordinate> previous;
    for (const Coordinate& knot : knots[axis]) {
      const Coordinate held = fits_double(knot) ? knot : nearest_double(knot);
      const bool is_merged = std::exchange(previous, held) == held;
      const bool is_lost = has_only_dyadic ? held != knot : is_merged;
      if ((is_lost || !fits_double(held)) && count++ == 0) {
        example = fmt::format("{} = {}", letter(static_cast<Axis>(axis)), quote(knot.to_string()));
      }
    }
  }
  if (count == 0) return {};
  return {fmt::format(
      "a double cannot hold {} of the knots, such as {}; other programs will round them", count,
      example)};
}

Warnings warnings_on_knots(const std::vector<Knots>& knots, std::string_view program,
                           int tolerance_exponent) {
  Warnings warnings = warnings_on_doubles(knots);
  Coordinate closest = knots.front().back() - knots.front().front();
  for (const Knots& axis : knots) {
    for (std::size_t k = 1; k < axis.size(); ++k)
      closest = std::min(closest, axis[k] - axis[k - 1]);
  }
  if (Rational(closest) <= power_of_ten(tolerance_exponent)) {
    warnings.push_back(fmt::format(
        "two knots are only about 2^{} apart; {} merges knots within its tolerance of 1e{}",
        closest.floor_log2(), program, tolerance_exponent));
  }
  return warnings;
}

Warnings warnings_on_rounded_points(const std::vector<Knots>& knots) {
  // At this share of the domain, 17 digits leave about seven in a second derivative.
  constexpr int most_halvings = 16;
  for (const Knots& axis : knots) {
    const Coordinate least = (axis.back() - axis.front()).shifted(-most_halvings);
    const auto are_close = [&](const Coordinate& a, const Coordinate& b) { return b - a < least; };
    if (std::ranges::adjacent_find(axis, are_close) == axis.end()) continue;
    return {
        "control points are rounded to 17 digits, which spoils the map's derivatives on the "
        "smallest boxes; a .json file keeps them exactly"};
  }
  return {};
}

}  // namespace eglr
