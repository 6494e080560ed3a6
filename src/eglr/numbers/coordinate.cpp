#include <bit>
#include <charconv>
#include <ostream>

#include "eglr/basics.hpp"
#include "eglr/numbers.hpp"
#include "eglr/numbers/decimal.hpp"

namespace eglr {

Coordinate::Coordinate(const Rational& value)
    : Coordinate(value.numerator(), -value.denominator().trailing_zeros()) {
  denominator_ = value.denominator() >> value.denominator().trailing_zeros();
}

Coordinate Coordinate::of(std::string_view text) {
  // Most are like "3" or "5/8", which need no division. A long row of zeros must meet its limit.
  constexpr std::size_t longest = 40;
  const char* const end = text.data() + std::min(text.size(), longest);
  std::int64_t numerator = 0;
  std::uint64_t denominator = 1;
  auto read = std::from_chars(text.data(), end, numerator);
  if (read.ec == std::errc() && read.ptr != end && *read.ptr == '/')
    read = std::from_chars(read.ptr + 1, end, denominator);
  const int twos = std::countr_zero(denominator);
  if (read.ec == std::errc() && read.ptr == text.data() + text.size() && denominator != 0 &&
      denominator >> twos == 1)
    return {numerator, -twos};
  return Coordinate(Rational::parse(text));
}

Coordinate Coordinate::parse(std::string_view text) {
  if (Coordinate value = of(text); value.is_dyadic()) return value;
  throw InputError(quote(text) + " is not dyadic: its denominator must be a power of two");
}

Integer Coordinate::mantissa() const {
  return is_dyadic() ? numerator_ : nearest_double(*this).numerator_;
}

std::int64_t Coordinate::exponent() const {
  return is_dyadic() ? twos_ : nearest_double(*this).twos_;
}

std::int64_t Coordinate::floor_log2() const {
  const std::int64_t longer = numerator_.bit_length() - denominator_.bit_length();
  if (is_dyadic()) return twos_ + longer;
  const bool is_below = Coordinate(numerator_ * sign(), -longer) < Coordinate(denominator_, 0);
  return twos_ + longer - (is_below ? 1 : 0);
}

std::string Coordinate::to_string() const {
  const Rational value = *this;
  std::string fraction = value.to_string();
  if (is_dyadic() || to_finite_decimal(value) != value) return fraction;
  std::string decimal = decimal_text(value);
  return decimal.size() <= fraction.size() ? decimal : fraction;
}

Coordinate Coordinate::reduced(const Integer& numerator, std::int64_t twos,
                               const Integer& denominator) {
  if (denominator == 0) throw InputError("division by zero");
  Coordinate result(numerator, twos);
  if (denominator == 1 || result.sign() == 0) return result;
  const Rational odd(result.numerator_, denominator);
  result.numerator_ = odd.numerator();
  result.denominator_ = odd.denominator();
  return result;
}

Coordinate Coordinate::sum_unbounded(const Coordinate& a, int b_sign, const Coordinate& b) {
  const std::int64_t unit = std::min(a.twos_, b.twos_);
  const bool is_common = a.denominator_ == b.denominator_;
  const auto aligned = [&](const Coordinate& term, const Coordinate& other) {
    const Integer numerator = is_common ? term.numerator_ : term.numerator_ * other.denominator_;
    return term.twos_ == unit ? numerator : numerator << (term.twos_ - unit);
  };
  return reduced(b_sign > 0 ? aligned(a, b) + aligned(b, a) : aligned(a, b) - aligned(b, a), unit,
                 is_common ? a.denominator_ : a.denominator_ * b.denominator_);
}

// Signs and magnitudes mostly decide, which spares a long shift.
std::strong_ordering Coordinate::compare_unbounded(const Coordinate& a, const Coordinate& b) {
  if (a.sign() != b.sign() || a.sign() == 0) return a.sign() <=> b.sign();
  const std::int64_t gap = a.twos_ - b.twos_;
  const std::int64_t a_bits = a.numerator_.bit_length() + b.denominator_.bit_length();
  const std::int64_t b_bits = b.numerator_.bit_length() + a.denominator_.bit_length();
  if (const std::int64_t longer = gap + a_bits - b_bits; longer < -1 || longer > 1) {
    return longer * a.sign() <=> 0;
  }
  if (!Integer::any_big(a.numerator_, b.numerator_) &&
      !Integer::any_big(a.denominator_, b.denominator_)) {
    const Wide first = Wide{a.numerator_.small()} * b.denominator_.small();
    const Wide second = Wide{b.numerator_.small()} * a.denominator_.small();
    return gap > 0 ? (first << gap) <=> second : first <=> (second << -gap);
  }
  const bool is_common = a.denominator_ == b.denominator_;
  const Integer first = is_common ? a.numerator_ : a.numerator_ * b.denominator_;
  const Integer second = is_common ? b.numerator_ : b.numerator_ * a.denominator_;
  return gap > 0 ? (first << gap) <=> second : first <=> (second << -gap);
}

std::ostream& operator<<(std::ostream& out, const Coordinate& value) {
  return out << value.to_string();
}

}  // namespace eglr
