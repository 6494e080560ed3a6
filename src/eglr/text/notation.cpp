#include "eglr/text/notation.hpp"

#include <fmt/format.h>

#include "eglr/numbers/decimal.hpp"

namespace eglr {

std::string rounded_decimal(const Rational& value) {
  constexpr int significant = 17;
  if (value.sign() == 0) return "0";
  const Integer magnitude = value.numerator() * value.sign();
  // log₁₀ 2 is 0.30103 to five places, so this gives a few digits too many.
  const std::int64_t bits = magnitude.bit_length() - value.denominator().bit_length();
  int last_place = static_cast<int>(bits * 30'103 / 100'000) - significant - 3;
  const Rational scale = power_of_ten(-last_place);
  std::string digits =
      floor_divide(magnitude * scale.numerator(), value.denominator() * scale.denominator())
          .to_string();
  last_place += static_cast<int>(digits.size()) - significant;
  const int carry = digits.at(significant) >= '5' ? 1 : 0;
  digits = (Integer::from_digits(digits.substr(0, significant)) + carry).to_string();
  for (; digits.back() == '0'; ++last_place) digits.pop_back();

  const int leading = last_place + static_cast<int>(digits.size()) - 1;
  if (leading < -6 || leading >= significant) {
    if (digits.size() > 1) digits.insert(1, 1, '.');
    digits += fmt::format("e{}", leading);
  } else if (last_place >= 0) {
    digits.append(static_cast<std::size_t>(last_place), '0');
  } else {
    if (leading < 0) digits.insert(0, static_cast<std::size_t>(-leading), '0');
    digits.insert(digits.size() - static_cast<std::size_t>(-last_place), 1, '.');
  }
  return value.sign() < 0 ? '-' + digits : digits;
}

}  // namespace eglr
