#include "eglr/numbers/short_text.hpp"

#include <fmt/format.h>

#include "eglr/numbers/decimal.hpp"

namespace eglr {

namespace {

constexpr int shown_digits = 6;

/// Needs a positive number.
std::string first_digits(const Rational& value) {
  // log₁₀ 2 is 0.30103 to five places; the loop makes up for the rest.
  int leading = static_cast<int>(Coordinate(value).floor_log2() * 30'103 / 100'000) - 2;
  while (power_of_ten(leading + 1) <= value) ++leading;
  const Rational unit = power_of_ten(leading + 1 - shown_digits);
  const Rational rounded = ((value / unit) + Rational(1, 2)).floor() * unit;
  if (leading > -5 && leading < shown_digits) return decimal_text(rounded);
  return fmt::format("{}e{}", decimal_text(rounded / power_of_ten(leading)), leading);
}

}  // namespace

std::string short_text(const Rational& value) {
  constexpr std::size_t longest_exact = 30;
  if (std::string exact = value.to_string(); exact.size() <= longest_exact) return exact;
  const Rational whole = (value + Rational(1, 2)).floor();
  const Rational rest = absolute(value - whole);
  if (whole != 0 && rest != 0 && rest < power_of_ten(-4) &&
      absolute(whole) < power_of_ten(shown_digits)) {
    return fmt::format("{} {} about {}", whole.to_string(), value < whole ? '-' : '+',
                       first_digits(rest));
  }
  return fmt::format("about {}{}", value.sign() < 0 ? "-" : "", first_digits(absolute(value)));
}

}  // namespace eglr
