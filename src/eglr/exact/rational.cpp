#include "eglr/exact/rational.hpp"

#include <ostream>

#include "eglr/exact/error.hpp"

namespace eglr {

Rational::Rational(const Dyadic& value) : numerator_(value.mantissa()) {
  if (value.exponent() >= 0) {
    numerator_ = numerator_ << value.exponent();
  } else {
    denominator_ = denominator_ << -value.exponent();
  }
}

Rational::Rational(Integer numerator, Integer denominator)
    : numerator_(std::move(numerator)), denominator_(std::move(denominator)) {
  if (denominator_ == 1) return;
  if (denominator_ == 0) throw InputError("division by zero");
  const Integer common = gcd(numerator_, denominator_) * denominator_.sign();
  if (common == 1) return;
  numerator_ = floor_divide(numerator_, common);
  denominator_ = floor_divide(denominator_, common);
}

std::optional<Dyadic> Rational::to_dyadic() const {
  const std::int64_t zeros = denominator_.trailing_zeros();
  if (denominator_.bit_length() != zeros + 1) return std::nullopt;
  return Dyadic(numerator_, -zeros);
}

std::string Rational::to_string() const {
  if (is_integer()) return numerator_.to_string();
  return numerator_.to_string() + '/' + denominator_.to_string();
}

Rational operator+(const Rational& a, const Rational& b) {
  if (a.sign() == 0) return b;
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

Rational ratio(const Dyadic& a, const Dyadic& b) {
  if (a.sign() == 0) return {0, b.mantissa()};
  const std::int64_t gap = a.exponent() - b.exponent();
  if (gap >= 0) return {a.mantissa() << gap, b.mantissa()};
  return {a.mantissa(), b.mantissa() << -gap};
}

std::ostream& operator<<(std::ostream& out, const Rational& value) {
  return out << value.to_string();
}

}  // namespace eglr
