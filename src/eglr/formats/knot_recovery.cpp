#include "eglr/formats/knot_recovery.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>

namespace eglr {

namespace {

// Nobody prints more digits than this of a number that they then round.
constexpr int max_rounded_digits = 40;
// By chance, one decimal in 10^3 has a dyadic near it that is this much simpler than itself.
constexpr int margin_in_digits = 3;
// Eight to sixteen units in the last place of a double.
constexpr int same_knot_bits = 49;

/// Of the dyadics that would be printed as `decimal`, the one with the fewest bits.
Coordinate simplest_origin(const Decimal& decimal, int digits) {
  const Rational unit = power_of_ten(decimal.last_place - std::max(0, digits - decimal.digits));
  const Rational magnitude = absolute(decimal.value);
  std::int64_t exponent = nearest_double(unit).floor_log2() - 1;
  const Coordinate scale(1, -exponent);
  Integer lowest = -((unit / 2 - magnitude) * scale).floor();
  Integer highest = ((unit / 2 + magnitude) * scale).floor();
  for (; ((lowest + 1) >> 1) <= (highest >> 1); ++exponent) {
    lowest = (lowest + 1) >> 1;
    highest = highest >> 1;
  }
  return {lowest * decimal.value.sign(), exponent};
}

}  // namespace

std::vector<RecoveredKnot> recover_knots(std::span<const Decimal> written, int digits) {
  std::vector<RecoveredKnot> knots(written.size());
  std::set<Coordinate> exact;
  // Coarsest first, so that a knot's parents are settled before it.
  std::multimap<std::int64_t, std::pair<std::size_t, Coordinate>, std::greater<>> candidates;
  for (std::size_t i = 0; i < written.size(); ++i) {
    if (const auto value = written[i].value.to_dyadic()) {
      knots[i] = {*value};
      exact.insert(*value);
      continue;
    }
    knots[i] = {nearest_double(written[i].value), false};
    if (written[i].digits > max_rounded_digits) continue;
    const Coordinate origin = simplest_origin(written[i], digits);
    candidates.emplace(origin.exponent(), std::pair(i, origin));
  }
  for (const auto& [exponent, candidate] : candidates) {
    const auto& [i, origin] = candidate;
    const Coordinate last_bit(1, exponent);
    const bool is_simple =
        Rational(last_bit) >=
        power_of_ten(written[i].last_place + written[i].trailing_zeros + margin_in_digits);
    if (is_simple || (exact.contains(origin - last_bit) && exact.contains(origin + last_bit))) {
      knots[i] = {origin};
      exact.insert(origin);
    }
  }
  return knots;
}

std::vector<std::size_t> unify_spellings(std::span<const Decimal> written,
                                         std::span<RecoveredKnot> knots) {
  std::set<Coordinate> settled;
  std::multimap<int, std::size_t> by_length;
  for (std::size_t i = 0; i < knots.size(); ++i) {
    if (knots[i].is_exact) {
      settled.insert(knots[i].value);
    } else {
      by_length.emplace(written[i].digits - written[i].trailing_zeros, i);
    }
  }
  std::vector<std::size_t> moved;
  for (const auto& [length, i] : by_length) {
    Coordinate& value = knots[i].value;
    if (settled.contains(value)) continue;
    const Coordinate reach(1, value.floor_log2() - same_knot_bits);
    const auto near = settled.lower_bound(value - reach);
    if (near != settled.end() && *near <= value + reach) {
      value = *near;
      moved.push_back(i);
    } else {
      settled.insert(value);
    }
  }
  return moved;
}

}  // namespace eglr
