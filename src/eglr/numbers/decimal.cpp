#include "eglr/numbers/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <utility>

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

bool is_finite(const Rational& value) {
  const Integer odd = value.denominator() >> value.denominator().trailing_zeros();
  const Integer fives = power(5, static_cast<unsigned>(odd.bit_length() / 2));
  return floor_divide(fives, odd) * odd == fives;
}

/// Those of the absolute value, rounded half up to so many places.
std::string digits_of(const Rational& value, int places) {
  const Integer twice =
      value.numerator() * (2 * value.sign()) * power(10, static_cast<unsigned>(places));
  return ((floor_divide(twice, value.denominator()) + 1) >> 1).to_string();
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

Rational rounded_to(const Rational& value, const Rational& unit) {
  return nearest_integer(value / unit) * unit;
}

int leading_place(const Rational& value) {
  // log₁₀ 2 is 0.30103 to five places; the loop makes up for the rest.
  int leading = static_cast<int>(binary_exponent(value) * 30'103 / 100'000) - 2;
  while (power_of_ten(leading + 1) <= absolute(value)) ++leading;
  return leading;
}

// The two ends' continued fractions, as far as they agree.
Rational simplest_between(const Rational& low, const Rational& high) {
  if (high.sign() < 0) return -simplest_between(-high, -low);
  if (low.sign() <= 0) return 0;
  using Fraction = std::pair<Integer, Integer>;
  Fraction lower{low.numerator(), low.denominator()};
  Fraction upper{high.numerator(), high.denominator()};
  Fraction before{0, 1};
  Fraction latest{1, 0};
  while (true) {
    const Integer ceiling = -floor_divide(-lower.first, lower.second);
    const bool is_last = ceiling * upper.second <= upper.first;
    const Integer term = is_last ? ceiling : ceiling - 1;
    before = std::exchange(
        latest, {(term * latest.first) + before.first, (term * latest.second) + before.second});
    if (is_last) return {latest.first, latest.second};
    const Fraction inverse{lower.second, lower.first - (term * lower.second)};
    lower = {upper.second, upper.first - (term * upper.second)};
    upper = inverse;
  }
}

Rational to_finite_decimal(const Rational& value) {
  if (is_finite(value)) return value;
  return rounded_to(value, power_of_ten(leading_place(value) + 1 - DoubleLimits::max_digits10));
}

std::string fixed_text(const Rational& value, int places) {
  std::string digits = digits_of(value, places);
  const auto after_point = static_cast<std::size_t>(places);
  if (digits.size() <= after_point) digits.insert(0, after_point + 1 - digits.size(), '0');
  return (value.sign() < 0 ? "-" : "") + digits.insert(digits.size() - after_point, ".");
}

std::string decimal_text(const Rational& value) {
  if (value.is_integer()) return value.to_string();
  int places =
      is_finite(value) ? places_for(value) : DoubleLimits::max_digits10 - 1 - leading_place(value);
  if (places < 0) return to_finite_decimal(value).to_string();
  std::string digits = digits_of(value, places);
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
