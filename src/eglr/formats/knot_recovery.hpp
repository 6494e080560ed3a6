#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "eglr/files.hpp"
#include "eglr/numbers/decimal.hpp"

// From rounded decimals to the knots that were meant, and back. The rules are in
// docs/formats.md.
namespace eglr {

/// As printf's %g has it. A shorter decimal is never taken to be rounded.
inline constexpr int fewest_rounded_digits = 6;

struct RecoveredKnot {
  Coordinate value;
  /// False if the value rests on a decimal that may be rounded from some other number.
  bool is_exact = true;
};

/// The knots that the decimals of one axis stand for, in a format that prints at least `digits`
/// digits. None moves by more than its rounding and the noise of doubles. They keep their order,
/// and unequal ones stay unequal. About O(n log n).
std::vector<RecoveredKnot> recover_knots(std::span<const Decimal> written,
                                         int digits = fewest_rounded_digits);

/// Gives an inexact knot the value of one within a few roundings of it, if the next knots are far
/// away: a program that compares knots with a tolerance may print one knot in two ways. An exact or
/// shorter spelling is preferred. Returns the positions of those that moved.
std::vector<std::size_t> unify_spellings(std::span<const Decimal> written,
                                         std::span<RecoveredKnot> knots);

/// The knots of one axis of a file.
class FileKnots {
 public:
  FileKnots() = default;
  /// `may_unify` says if one knot may be spelt in two ways.
  FileKnots(std::span<const Decimal> written, bool may_unify,
            KnotReading reading = KnotReading::recovered);

  /// An axis whose knots are all inexact but one, as from 0 to π, can be stretched within their
  /// rounding. Where that makes its length a simple multiple of the first axis's, this does so.
  static void relate(std::span<FileKnots* const> axes);

  [[nodiscard]] const Ticks& ticks() const { return ticks_; }
  /// For the decimal at that position.
  [[nodiscard]] Tick tick_of(std::size_t written) const { return tick_of_[written]; }
  [[nodiscard]] const Coordinate& operator[](std::size_t written) const {
    return ticks_.value(tick_of(written));
  }
  /// The positions of the second spellings.
  [[nodiscard]] const std::vector<std::size_t>& unified() const { return unified_; }
  /// The knots that are not what was written.
  [[nodiscard]] const std::map<Rational, Coordinate>& rounded() const { return rounded_; }

  /// The knot that a number elsewhere in the file stands for, or else that number.
  [[nodiscard]] Coordinate meant_by(const Rational& number) const;
  /// How far a knot may be from the one that the file's program computed with, given that it
  /// prints at least `digits` digits.
  [[nodiscard]] Rational doubt_of(const Coordinate& knot, int digits) const;

 private:
  [[nodiscard]] Rational length() const { return ticks_.values().back() - ticks_.values().front(); }
  [[nodiscard]] const Coordinate& first_exact() const;
  void stretch(const Rational& factor);

  /// The factors about its exact knot that keep all others within their rounding.
  BasicInterval<Rational> stretches_{1, 1};
  Ticks ticks_;
  std::vector<Tick> tick_of_;
  std::vector<std::size_t> unified_;
  std::map<Rational, Coordinate> rounded_;
  int digits_ = 0;
  // For each tick.
  std::vector<Rational> moved_by_;
  std::vector<bool> is_exact_;
};

/// The end of `domain` that a number just outside it is the rounding of; otherwise that number.
Rational with_rounded_end(const Interval& domain, Rational number);

/// Decimals from which just these increasing knots are recovered.
std::vector<std::string> spell_knots(std::span<const Coordinate> knots);

}  // namespace eglr
