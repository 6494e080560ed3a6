#pragma once

#include <vector>

#include "eglr/mesh.hpp"

// Values for the knots of an axis that keep exact ratios, and stay within a range each.
namespace eglr {

struct KnotRange {
  /// Between two ends, the values are an affine function of these. They increase.
  Rational place;
  /// It lies in the range. An end keeps this value if it can.
  Rational liked;
  BasicInterval<Rational> range;
  bool is_end = false;
};

/// Needs the first and the last to be ends. Where the knots between two ends fit no line, the one
/// that is furthest off becomes an end too. Linear if none does.
std::vector<Rational> values_within(std::vector<KnotRange> knots);

/// `liked` if the range holds it, and otherwise a short decimal of the range.
Rational liked_or_short(const Rational& liked, const BasicInterval<Rational>& range);

}  // namespace eglr
