#include <fmt/format.h>

#include <climits>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/numbers.hpp"
#include "eglr/numbers/wide.hpp"

namespace eglr {

namespace {

// Without these a few bytes of input could ask for gigabytes of digits.
constexpr std::size_t max_characters = 100'000;
constexpr int max_exponent = 10'000;

/// The digits over 10^places, if a machine word holds the numerator once its fives are cancelled.
/// Each halving gives a decimal knot one more digit, and that digit one more five.
std::optional<Rational> short_fraction(std::string_view whole, std::string_view decimals,
                                       int places) {
  constexpr std::size_t digits_in_wide = 38;
  if (places < 0 || whole.size() + decimals.size() > digits_in_wide) return std::nullopt;
  Wide numerator = 0;
  for (const std::string_view row : {whole, decimals}) {
    for (const char digit : row) numerator = (10 * numerator) + (digit - '0');
  }
  auto fives = static_cast<unsigned>(places);
  for (; fives > 0 && numerator % 5 == 0; --fives) numerator /= 5;
  if (numerator > INT64_MAX) return std::nullopt;
  return Rational(static_cast<std::int64_t>(numerator), power(5, fives) << places);
}

class NumberReader {
 public:
  explicit NumberReader(std::string_view text) : text_(text), rest_(text) {}

  Rational number() {
    const int leading_sign = sign();
    const std::string_view whole = digits();
    const Rational magnitude = take('/') ? fraction(whole) : decimal(whole);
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
    if (rest_.empty()) return integer(whole);
    const std::string_view decimals = take('.') ? digits() : "";
    if (whole.empty() && decimals.empty()) refuse();
    const int scale = (take('e') || take('E') ? exponent() : 0) - static_cast<int>(decimals.size());
    if (auto value = short_fraction(whole, decimals, -scale)) return *std::move(value);
    const Integer significand = integer(std::string(whole).append(decimals));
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
    if (take('-')) return -1;
    take('+');
    return 1;
  }

  std::string_view digits() {
    std::size_t count = 0;
    while (count < rest_.size() && rest_[count] >= '0' && rest_[count] <= '9') ++count;
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool take(char mark) {
    if (!rest_.starts_with(mark)) return false;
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

/// The end of an integer type is no limit that a user could know or want, so it is not quoted.
std::string out_of_range(bool is_below, std::int64_t lowest, std::int64_t highest) {
  const bool has_lowest = lowest > INT_MIN;
  const bool has_highest = highest < INT_MAX;
  if (has_lowest && has_highest)
    return fmt::format("is outside the limits {} to {}", lowest, highest);
  if (is_below)
    return has_lowest ? fmt::format("is below the limit of {}", lowest) : "is far too low";
  return has_highest ? fmt::format("is past the limit of {}", highest) : "is far too large";
}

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
  if (machine && lowest <= *machine && *machine <= highest) return *machine;
  throw LimitError(quote(text) + ' ' + out_of_range(value < Rational(lowest), lowest, highest));
}

}  // namespace eglr
