#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>
#include <utility>

#include "eglr/exact/hash.hpp"
#include "eglr/exact/integer.hpp"

namespace eglr {

/// mantissa · 2^exponent, of unbounded size: the type of every coordinate.
/// The mantissa is odd, or both parts are zero, so equal numbers have equal parts.
class Dyadic {
 public:
  Dyadic() = default;

  template <std::integral Machine>
  Dyadic(Machine value) : Dyadic(Integer(value), 0) {}  // NOLINT(google-explicit-constructor)

  Dyadic(const Integer& mantissa, std::int64_t exponent) {
    if (mantissa.sign() == 0) return;
    const std::int64_t zeros = mantissa.trailing_zeros();
    mantissa_ = zeros == 0 ? mantissa : mantissa >> zeros;
    exponent_ = exponent + zeros;
  }

  /// Reads what Rational::parse reads. Throws InputError if the value is not dyadic.
  static Dyadic parse(std::string_view text);

  [[nodiscard]] const Integer& mantissa() const { return mantissa_; }
  [[nodiscard]] std::int64_t exponent() const { return exponent_; }
  [[nodiscard]] int sign() const { return mantissa_.sign(); }
  /// ⌊log₂ |this|⌋, for a number that is not zero.
  [[nodiscard]] std::int64_t floor_log2() const { return exponent_ + mantissa_.bit_length() - 1; }
  /// this · 2^bits.
  [[nodiscard]] Dyadic shifted(std::int64_t bits) const { return {mantissa_, exponent_ + bits}; }
  /// In lowest terms: "3", "-5/8".
  [[nodiscard]] std::string to_string() const;

  friend Dyadic operator+(const Dyadic& a, const Dyadic& b) {
    if (a.exponent_ < b.exponent_) return {a.mantissa_ + b.in_units_of(a), a.exponent_};
    return {a.in_units_of(b) + b.mantissa_, b.exponent_};
  }
  friend Dyadic operator-(const Dyadic& a, const Dyadic& b) {
    if (a.exponent_ < b.exponent_) return {a.mantissa_ - b.in_units_of(a), a.exponent_};
    return {a.in_units_of(b) - b.mantissa_, b.exponent_};
  }
  friend Dyadic operator*(const Dyadic& a, const Dyadic& b) {
    return {a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_};
  }
  friend Dyadic operator-(const Dyadic& a) { return {-a.mantissa_, a.exponent_}; }

  friend bool operator==(const Dyadic&, const Dyadic&) = default;
  friend std::strong_ordering operator<=>(const Dyadic& a, const Dyadic& b) {
    const std::int64_t gap = a.exponent_ - b.exponent_;
    if (gap == 0) return a.mantissa_ <=> b.mantissa_;
    if (gap > 32 || gap < -32) return compare_far_apart(a, b);
    return gap > 0 ? a.in_units_of(b) <=> b.mantissa_ : a.mantissa_ <=> b.in_units_of(a);
  }

 private:
  [[nodiscard]] Integer in_units_of(const Dyadic& finer) const {
    return mantissa_ << (exponent_ - finer.exponent_);
  }
  static std::strong_ordering compare_far_apart(const Dyadic& a, const Dyadic& b);

  Integer mantissa_;
  std::int64_t exponent_ = 0;
};

std::ostream& operator<<(std::ostream& out, const Dyadic& value);

}  // namespace eglr

template <>
struct std::hash<eglr::Dyadic> {
  std::size_t operator()(const eglr::Dyadic& value) const {
    return eglr::combine_hashes(eglr::combine_hashes(0, value.mantissa().hash()),
                                static_cast<std::size_t>(value.exponent()));
  }
};
