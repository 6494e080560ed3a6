#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "eglr/basics.hpp"
#include "eglr/numbers.hpp"

namespace eglr {

namespace {

// Without these a few bytes of input could ask for gigabytes of digits.
constexpr std::size_t max_characters = 100'000;
constexpr int max_exponent = 10'000;

class NumberReader {
 public:
  explicit NumberReader(std::string_view text) : text_(text), rest_(text) {}

  Rational number() {
    const int leading_sign = sign();
    const std::string_view whole = digits();
    const Rational magnitude = take("/") ? fraction(whole) : decimal(whole);
    if (!rest_.empty()) refuse();
    return leading_sign < 0 ? -magnitude : magnitude;
  }

 private:
  Rational fraction(std::string_view numerator) {
    const Integer denominator = integer(digits());
    if (denominator == 0) throw InputError(quote(text_) + " has a zero denominator");
    return {integer(numerator), denominator};
  }

  Rational decimal(std::string_view whole) {
    const std::string_view decimals = take(".") ? digits() : "";
    const Integer significand = integer(std::string(whole).append(decimals));
    const int scale = (take("eE") ? exponent() : 0) - static_cast<int>(decimals.size());
    if (scale >= 0) return significand * power(10, static_cast<unsigned>(scale));
    return {significand, power(10, static_cast<unsigned>(-scale))};
  }

  int exponent() {
    const int exponent_sign = sign();
    const auto magnitude = integer(digits()).to_int64();
    if (!magnitude || *magnitude > max_exponent) {
      throw LimitError(
          fmt::format("{} has an exponent past the limit of {}", quote(text_), max_exponent));
    }
    return exponent_sign * static_cast<int>(*magnitude);
  }

  int sign() {
    if (take("-")) return -1;
    take("+");
    return 1;
  }

  std::string_view digits() {
    const auto* end = std::ranges::find_if(rest_, [](char c) { return c < '0' || c > '9'; });
    const std::string_view taken(rest_.begin(), end);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool take(std::string_view any_of) {
    if (rest_.empty() || any_of.find(rest_.front()) == std::string_view::npos) return false;
    rest_.remove_prefix(1);
    return true;
  }

  [[nodiscard]] Integer integer(std::string_view row) const {
    if (row.empty()) refuse();
    return Integer::from_digits(row);
  }

  [[noreturn]] void refuse() const {
    throw InputError(quote(text_) + " is not a number; write it like 3, -5/8 or 0.375");
  }

  std::string_view text_;
  std::string_view rest_;
};

}  // namespace

Rational Rational::parse(std::string_view text) {
  if (text.size() > max_characters) {
    throw LimitError(fmt::format("a number of {} characters is past the limit of {}", text.size(),
                                 max_characters));
  }
  return NumberReader(text).number();
}

std::int64_t parse_integer(std::string_view text, std::int64_t lowest, std::int64_t highest) {
  const Rational value = Rational::parse(text);
  if (!value.is_integer()) throw InputError(quote(text) + " is not a whole number");
  const auto machine = value.numerator().to_int64();
  if (!machine || *machine < lowest || *machine > highest) {
    throw LimitError(
        fmt::format("{} is outside the limits {} to {}", quote(text), lowest, highest));
  }
  return *machine;
}

}  // namespace eglr
