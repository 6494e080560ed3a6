#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "eglr/numbers/decimal.hpp"

namespace eglr {

struct RecoveredKnot {
  Coordinate value;
  /// False if the value is only the double nearest to what was written.
  bool is_exact = true;
};

/// The knots that the decimals of one axis stand for, in a format that prints at least `digits`
/// digits. The rule is in docs/interchange.md. O(n log n).
std::vector<RecoveredKnot> recover_knots(std::span<const Decimal> written, int digits);

/// Gives an inexact knot the value of one within a few roundings of it: a program that compares
/// knots with a tolerance may print one knot in two ways. Exact knots never move, and a shorter
/// spelling is preferred. Returns the positions of those that moved.
std::vector<std::size_t> unify_spellings(std::span<const Decimal> written,
                                         std::span<RecoveredKnot> knots);

}  // namespace eglr
