#include <ostream>

#include "eglr/basics.hpp"
#include "eglr/numbers.hpp"

namespace eglr {

Rational::Rational(const Coordinate& value)
    : numerator_(value.odd_numerator()), denominator_(value.odd_denominator()) {
  if (value.twos() >= 0) {
    numerator_ = numerator_ << value.twos();
  } else {
    denominator_ = denominator_ << -value.twos();
  }
}

Rational::Rational(Integer numerator, Integer denominator)
    : numerator_(std::move(numerator)), denominator_(std::move(denominator)) {
  if (denominator_ == 1) return;
  if (denominator_ == 0) throw InputError("division by zero");
  if (!Integer::any_big(numerator_, denominator_)) {
    const std::int64_t top = numerator_.small();
    const std::int64_t bottom = denominator_.small();
    // Most denominators are powers of two, which need no loop.
    const std::int64_t common =
        (bottom & (bottom - 1)) == 0
            ? (top | bottom) & -(top | bottom)
            : gcd(numerator_, denominator_).to_int64().value() * denominator_.sign();
    numerator_ = top / common;
    denominator_ = bottom / common;
    return;
  }
  const Integer common = gcd(numerator_, denominator_) * denominator_.sign();
  if (common == 1) return;
  numerator_ = floor_divide(numerator_, common);
  denominator_ = floor_divide(denominator_, common);
}

std::optional<Coordinate> Rational::to_dyadic() const {
  const std::int64_t zeros = denominator_.trailing_zeros();
  if (denominator_.bit_length() != zeros + 1) return std::nullopt;
  return Coordinate(numerator_, -zeros);
}

std::string Rational::to_string() const {
  if (is_integer()) return numerator_.to_string();
  return numerator_.to_string() + '/' + denominator_.to_string();
}

Rational operator+(const Rational& a, const Rational& b) {
  if (a.sign() == 0) return b;
  if (b.sign() == 0) return a;
  if (a.denominator_ == b.denominator_) return {a.numerator_ + b.numerator_, a.denominator_};
  return {(a.numerator_ * b.denominator_) + (b.numerator_ * a.denominator_),
          a.denominator_ * b.denominator_};
}

Rational operator-(const Rational& a, const Rational& b) { return a + -b; }

Rational operator*(const Rational& a, const Rational& b) {
  return {a.numerator_ * b.numerator_, a.denominator_ * b.denominator_};
}

Rational operator/(const Rational& a, const Rational& b) {
  return {a.numerator_ * b.denominator_, a.denominator_ * b.numerator_};
}

Rational ratio(const Coordinate& a, const Coordinate& b) { return a / b; }

std::ostream& operator<<(std::ostream& out, const Rational& value) {
  return out << value.to_string();
}

}  // namespace eglr
