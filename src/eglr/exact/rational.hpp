#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "eglr/exact/dyadic.hpp"
#include "eglr/exact/hash.hpp"
#include "eglr/exact/integer.hpp"

namespace eglr {

/// An exact fraction in lowest terms with a positive denominator: the type of weights and values.
class Rational {
 public:
  Rational() = default;

  // NOLINTBEGIN(google-explicit-constructor): lossless widenings
  template <std::integral Machine>
  Rational(Machine value) : numerator_(value) {}
  Rational(Integer value) : numerator_(std::move(value)) {}
  Rational(const Dyadic& value);
  // NOLINTEND(google-explicit-constructor)

  /// Throws InputError if the denominator is zero.
  Rational(Integer numerator, Integer denominator);

  /// Reads "3", "-5/8", "0.375" or "6.25e-2" exactly, and nothing else: no spaces, no other base.
  /// Throws InputError, or LimitError past 100,000 characters or an exponent of ±10,000.
  static Rational parse(std::string_view text);

  [[nodiscard]] const Integer& numerator() const { return numerator_; }
  [[nodiscard]] const Integer& denominator() const { return denominator_; }
  [[nodiscard]] int sign() const { return numerator_.sign(); }
  [[nodiscard]] bool is_integer() const { return denominator_ == 1; }
  [[nodiscard]] Integer floor() const { return floor_divide(numerator_, denominator_); }
  [[nodiscard]] std::optional<Dyadic> to_dyadic() const;
  /// For pictures and export only.
  [[nodiscard]] double to_double() const { return approximate_quotient(numerator_, denominator_); }
  [[nodiscard]] std::string to_string() const;

  friend Rational operator+(const Rational& a, const Rational& b);
  friend Rational operator-(const Rational& a, const Rational& b);
  friend Rational operator*(const Rational& a, const Rational& b);
  /// Throws InputError if b is zero.
  friend Rational operator/(const Rational& a, const Rational& b);
  friend Rational operator-(Rational a) {
    a.numerator_ = -a.numerator_;
    return a;
  }
  Rational& operator+=(const Rational& other) { return *this = *this + other; }

  friend bool operator==(const Rational&, const Rational&) = default;
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return a.numerator_ * b.denominator_ <=> b.numerator_ * a.denominator_;
  }

 private:
  Integer numerator_;
  Integer denominator_ = 1;
};

/// a / b, which is seldom dyadic. Throws InputError if b is zero.
Rational ratio(const Dyadic& a, const Dyadic& b);

/// Reads what Rational::parse reads. Throws InputError unless it is a whole number in the range.
std::int64_t parse_integer(std::string_view text, std::int64_t lowest, std::int64_t highest);

std::ostream& operator<<(std::ostream& out, const Rational& value);

}  // namespace eglr

template <>
struct std::hash<eglr::Rational> {
  std::size_t operator()(const eglr::Rational& value) const {
    return eglr::combine_hashes(eglr::combine_hashes(0, value.numerator().hash()),
                                value.denominator().hash());
  }
};
