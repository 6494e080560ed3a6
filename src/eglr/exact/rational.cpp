#include "eglr/exact/rational.hpp"

#include <numeric>
#include <ostream>

#include "eglr/exact/error.hpp"

namespace eglr {

namespace {

/// Needs a denominator that is not zero. Most are powers of two, which need no loop.
std::int64_t small_gcd(std::int64_t numerator, std::int64_t denominator) {
  if ((denominator & (denominator - 1)) != 0) return std::gcd(numerator, denominator);
  const std::int64_t bits = numerator | denominator;
  return bits & -bits;
}

}  // namespace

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
  if (!Integer::any_big(numerator_, denominator_)) {
    const std::int64_t common =
        small_gcd(numerator_.small(), denominator_.small()) * denominator_.sign();
    numerator_ = numerator_.small() / common;
    denominator_ = denominator_.small() / common;
    return;
  }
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
