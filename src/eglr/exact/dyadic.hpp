#pragma once

#include <algorithm>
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
  [[nodiscard]] Dyadic shifted(std::int64_t bits) const {
    Dyadic result = *this;
    if (mantissa_.word_ != 0) result.exponent_ += bits;
    return result;
  }
  /// In lowest terms: "3", "-5/8".
  [[nodiscard]] std::string to_string() const;

  friend Dyadic operator+(const Dyadic& a, const Dyadic& b) { return sum(a, 1, b); }
  friend Dyadic operator-(const Dyadic& a, const Dyadic& b) { return sum(a, -1, b); }
  friend Dyadic operator*(const Dyadic& a, const Dyadic& b) {
    return {a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_};
  }
  friend Dyadic operator-(const Dyadic& a) { return {-a.mantissa_, a.exponent_}; }

  friend bool operator==(const Dyadic&, const Dyadic&) = default;
  friend std::strong_ordering operator<=>(const Dyadic& a, const Dyadic& b) {
    if (a.exponent_ == b.exponent_) return a.mantissa_ <=> b.mantissa_;
    if (!align_in_wide(a, b)) return compare_unbounded(a, b);
    const std::int64_t unit = std::min(a.exponent_, b.exponent_);
    return a.wide(unit) <=> b.wide(unit);
  }

 private:
  __extension__ using Wide = __int128;

  /// Whether both, as multiples of the finer one's unit, fit a Wide with room for their sum.
  static bool align_in_wide(const Dyadic& a, const Dyadic& b) {
    const std::int64_t gap = a.exponent_ - b.exponent_;
    return !Integer::any_big(a.mantissa_, b.mantissa_) && gap > -64 && gap < 64;
  }
  [[nodiscard]] Wide wide(std::int64_t unit) const {
    return Wide{mantissa_.small()} << (exponent_ - unit);
  }

  /// a + b_sign · b.
  static Dyadic sum(const Dyadic& a, int b_sign, const Dyadic& b) {
    if (!align_in_wide(a, b)) return sum_unbounded(a, b_sign, b);
    const std::int64_t unit = std::min(a.exponent_, b.exponent_);
    const Wide total = a.wide(unit) + (b_sign * b.wide(unit));
    std::int64_t word = 0;
    if (__builtin_add_overflow(total, total, &word)) return sum_unbounded(a, b_sign, b);
    Dyadic result;
    if (word == 0) return result;
    const int zeros = __builtin_ctzll(static_cast<std::uint64_t>(word)) - 1;
    result.mantissa_.word_ = word >> zeros;
    result.exponent_ = unit + zeros;
    return result;
  }

  static Dyadic sum_unbounded(const Dyadic& a, int b_sign, const Dyadic& b);
  static std::strong_ordering compare_unbounded(const Dyadic& a, const Dyadic& b);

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
