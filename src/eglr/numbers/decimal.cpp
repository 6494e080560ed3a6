#include "eglr/numbers/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "eglr/basics.hpp"

namespace eglr {

namespace {

using DoubleLimits = std::numeric_limits<double>;

// No double needs more, and the work that a number causes stays in proportion to its length.
constexpr int max_written_exponent = 400;

Integer nearest_integer(const Rational& value) {
  const Rational raised = value + Rational(1, 2);
  const Integer whole = raised.floor();
  const bool is_odd_after_tie = raised.is_integer() && whole != 0 && whole.trailing_zeros() == 0;
  return is_odd_after_tie ? whole - 1 : whole;
}

/// ⌊log₂ |value|⌋, for a number that is not zero.
std::int64_t binary_exponent(const Rational& value) {
  const std::int64_t guess = value.numerator().bit_length() - value.denominator().bit_length();
  return absolute(value) >= Coordinate(1, guess) ? guess : guess - 1;
}

/// Enough decimal places for the number, if any number of them is.
int places_for(const Rational& value) {
  const std::int64_t twos = value.denominator().trailing_zeros();
  // What is left is at best 5^k, which has more than 2k bits.
  return static_cast<int>(std::max(twos, (value.denominator().bit_length() - twos) / 2));
}

}  // namespace

Decimal Decimal::parse(std::string_view text) {
  if (text.find_first_not_of("0123456789+-.eE") != std::string_view::npos) {
    throw InputError(quote(text) + " is not a finite decimal number");
  }
  Decimal decimal{Rational::parse(text)};
  const std::size_t e = text.find_first_of("eE");
  if (e != std::string_view::npos) {
    decimal.last_place = at_place("the exponent of " + quote(text), [&] {
      return static_cast<int>(
          parse_integer(text.substr(e + 1), -max_written_exponent, max_written_exponent));
    });
  }
  bool is_after_point = false;
  for (const char character : text.substr(0, e)) {
    if (character == '.') is_after_point = true;
    if (character < '0') continue;
    if (is_after_point) --decimal.last_place;
    if (character == '0' && decimal.digits == 0) continue;
    ++decimal.digits;
    decimal.trailing_zeros = character == '0' ? decimal.trailing_zeros + 1 : 0;
  }
  return decimal;
}

Rational power_of_ten(int exponent) {
  const Integer magnitude = power(10, static_cast<unsigned>(std::abs(exponent)));
  return exponent < 0 ? Rational(1, magnitude) : Rational(magnitude);
}

Rational absolute(const Rational& value) { return value.sign() < 0 ? -value : value; }

Rational to_finite_decimal(const Rational& value) {
  if ((value * power_of_ten(places_for(value))).is_integer()) return value;
  // log₁₀ 2 is 0.30103 to five places; the loop makes up for the rest.
  int leading = static_cast<int>(binary_exponent(value) * 30'103 / 100'000) - 2;
  while (power_of_ten(leading + 1) <= absolute(value)) ++leading;
  const Rational unit = power_of_ten(leading + 1 - DoubleLimits::max_digits10);
  return nearest_integer(value / unit) * unit;
}

std::string decimal_text(const Rational& value) {
  if (value.is_integer()) return value.to_string();
  const Rational finite = to_finite_decimal(value);
  int places = places_for(finite);
  std::string digits = (absolute(finite) * power_of_ten(places)).to_string();
  for (; places > 0 && digits.back() == '0'; --places) digits.pop_back();

  const int leading = static_cast<int>(digits.size()) - 1 - places;
  std::string exponent;
  if (leading < -6 && leading >= -max_written_exponent) {
    exponent = fmt::format("e{:03}", leading);
    places += leading;
  } else if (leading < 0) {
    digits.insert(0, static_cast<std::size_t>(-leading), '0');
  }
  if (places > 0) digits.insert(digits.size() - static_cast<std::size_t>(places), ".");
  return (value.sign() < 0 ? "-" : "") + digits + exponent;
}

Coordinate nearest_double(const Rational& value) {
  if (value.sign() == 0) return 0;
  const std::int64_t last_bit = binary_exponent(value) + 1 - DoubleLimits::digits;
  return {nearest_integer(value * Coordinate(1, -last_bit)), last_bit};
}

bool fits_double(const Coordinate& value) {
  return value.sign() == 0 ||
         (value.is_dyadic() && value.odd_numerator().bit_length() <= DoubleLimits::digits &&
          value.floor_log2() < DoubleLimits::max_exponent &&
          value.twos() >= DoubleLimits::min_exponent - DoubleLimits::digits);
}

}  // namespace eglr
