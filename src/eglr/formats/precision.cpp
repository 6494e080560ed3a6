#include "eglr/formats/precision.hpp"

#include <fmt/format.h>

#include <optional>

#include "eglr/basics.hpp"
#include "eglr/numbers/decimal.hpp"

namespace eglr {

std::map<Coordinate, std::size_t> numbered_knots(const Space& space, Axis axis) {
  std::map<Coordinate, std::size_t> knots;
  for (const auto& [at, track] : space.mesh().tracks(axis)) knots.try_emplace(knots.end(), at);
  for (const Function& function : space.functions()) {
    for (const Coordinate& knot : function.spline[axis]) knots.try_emplace(knot);
  }
  std::size_t next = 0;
  for (auto& [knot, number] : knots) number = next++;
  return knots;
}

Warnings warnings_on_doubles(const Space& space) {
  std::size_t count = 0;
  std::string example;
  for (const Axis axis : both_axes) {
    for (const auto& [knot, track] : space.mesh().tracks(axis)) {
      if (!fits_double(knot) && count++ == 0) {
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
