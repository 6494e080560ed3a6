#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "eglr/numbers.hpp"

// Numbers as other programs' files have them.
namespace eglr {

/// A number with what its spelling tells of its precision.
struct Decimal {
  Rational value;
  /// Significant digits as written, trailing zeros included.
  int digits = 0;
  /// How many of those digits are trailing zeros.
  int trailing_zeros = 0;
  /// The last digit counts units of 10^last_place.
  int last_place = 0;

  /// Reads "-0.125" or "6.25e-05". Throws InputError for anything else, "nan" and "1/3" included.
  static Decimal parse(std::string_view text);
};

Rational power_of_ten(int exponent);

Rational absolute(const Rational& value);

/// The number itself if it has a finite decimal form, and else that rounded to 17 digits, which is
/// more than a double holds.
Rational to_finite_decimal(const Rational& value);

/// Every digit of to_finite_decimal().
std::string decimal_text(const Rational& value);

/// Rounded to so many places after the point, at least 1, and with all of them.
std::string fixed_text(const Rational& value, int places);

/// The nearest multiple of `unit`; of two, the even one.
Rational rounded_to(const Rational& value, const Rational& unit);

/// ⌊log₁₀ |value|⌋, for a number that is not zero.
int leading_place(const Rational& value);

/// The number in [low, high] with the least denominator; of several, the nearest to 0.
Rational simplest_between(const Rational& low, const Rational& high);

/// Rounds to 53 bits, ties to even, whatever the exponent.
Coordinate nearest_double(const Rational& value);

/// Whether a double holds this number exactly.
bool fits_double(const Coordinate& value);

}  // namespace eglr
