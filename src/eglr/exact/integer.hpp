#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace eglr {

/// An unbounded integer. Values of up to 63 bits live in the object and use machine arithmetic;
/// any overflow falls back to Boost.Multiprecision, whose headers stay out of ours.
class Integer {
 public:
  Integer() = default;

  template <std::integral Machine>
  Integer(Machine value) {  // NOLINT(google-explicit-constructor): a lossless widening
    if (__builtin_mul_overflow(value, 2, &word_)) word_ = big_word_of(value);
  }

  Integer(const Integer& other) noexcept : word_(other.word_) {
    if (is_big()) retain();
  }
  Integer(Integer&& other) noexcept : word_(std::exchange(other.word_, 0)) {}
  Integer& operator=(const Integer& other) noexcept { return *this = Integer(other); }
  Integer& operator=(Integer&& other) noexcept {
    std::swap(word_, other.word_);
    return *this;
  }
  ~Integer() {
    if (is_big()) release();
  }

  /// Reads one or more decimal digits and nothing else. Throws InputError.
  static Integer from_digits(std::string_view digits);

  [[nodiscard]] std::string to_string() const;
  /// The value, if it fits 64 bits.
  [[nodiscard]] std::optional<std::int64_t> to_int64() const;
  [[nodiscard]] int sign() const {
    if (is_big()) return big_sign();
    return static_cast<int>(word_ > 0) - static_cast<int>(word_ < 0);
  }
  /// The number of binary digits of the absolute value; 0 for zero.
  [[nodiscard]] std::int64_t bit_length() const;
  /// The exponent of the largest power of two that divides this; 0 for zero.
  [[nodiscard]] std::int64_t trailing_zeros() const {
    if (is_big()) return big_trailing_zeros();
    return word_ == 0 ? 0 : __builtin_ctzll(static_cast<std::uint64_t>(word_)) - 1;
  }
  [[nodiscard]] std::size_t hash() const {
    return is_big() ? big_hash() : static_cast<std::size_t>(word_);
  }

  friend Integer operator+(const Integer& a, const Integer& b) {
    std::int64_t word = 0;
    if (any_big(a, b) || __builtin_add_overflow(a.word_, b.word_, &word)) return big_sum(a, b);
    return from_word(word);
  }
  friend Integer operator-(const Integer& a, const Integer& b) {
    std::int64_t word = 0;
    if (any_big(a, b) || __builtin_sub_overflow(a.word_, b.word_, &word)) {
      return big_difference(a, b);
    }
    return from_word(word);
  }
  friend Integer operator*(const Integer& a, const Integer& b) {
    std::int64_t word = 0;
    if (any_big(a, b) || __builtin_mul_overflow(a.word_, b.small(), &word)) {
      return big_product(a, b);
    }
    return from_word(word);
  }
  friend Integer operator-(const Integer& a) { return Integer() - a; }

  /// a · 2^bits, for bits ≥ 0.
  friend Integer operator<<(const Integer& a, std::int64_t bits) {
    return bits < 62 ? a * from_word(std::int64_t{2} << bits) : big_shift(a, bits);
  }
  /// ⌊a / 2^bits⌋, for bits ≥ 0.
  friend Integer operator>>(const Integer& a, std::int64_t bits) {
    if (a.is_big()) return big_shift(a, -bits);
    return from_word((a.small() >> (bits < 63 ? bits : 63)) * 2);
  }

  friend bool operator==(const Integer& a, const Integer& b) {
    return a.word_ == b.word_ || (a.is_big() && b.is_big() && big_compare(a, b) == 0);
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return any_big(a, b) ? big_compare(a, b) <=> 0 : a.word_ <=> b.word_;
  }

  /// ⌊a / b⌋. Throws InputError if b is zero.
  friend Integer floor_divide(const Integer& a, const Integer& b);
  /// Never negative.
  friend Integer gcd(const Integer& a, const Integer& b);
  /// The double nearest to a / b, for pictures and export only.
  friend double approximate_quotient(const Integer& a, const Integer& b);

 private:
  // These two have their own paths for small values.
  friend class Dyadic;
  friend class Rational;
  struct Big;

  static Integer from_word(std::int64_t word) {
    Integer result;
    result.word_ = word;
    return result;
  }
  static bool any_big(const Integer& a, const Integer& b) { return ((a.word_ | b.word_) & 1) != 0; }
  [[nodiscard]] bool is_big() const { return (word_ & 1) != 0; }
  [[nodiscard]] std::int64_t small() const { return word_ >> 1; }

  static std::int64_t big_word(const std::string& decimal);
  /// Kept out of line, so that the constructor is small enough to be inlined.
  template <std::integral Machine>
  [[gnu::noinline]] static std::int64_t big_word_of(Machine value) {
    return big_word(std::to_string(value));
  }
  static Integer big_sum(const Integer& a, const Integer& b);
  static Integer big_difference(const Integer& a, const Integer& b);
  static Integer big_product(const Integer& a, const Integer& b);
  static Integer big_shift(const Integer& a, std::int64_t bits_left);
  static int big_compare(const Integer& a, const Integer& b);
  [[nodiscard]] int big_sign() const;
  [[nodiscard]] std::int64_t big_trailing_zeros() const;
  [[nodiscard]] std::size_t big_hash() const;
  void retain() const noexcept;
  void release() const noexcept;

  // Even: twice the value. Odd: the address of a shared, immutable Big, plus one.
  // A value that fits is never big, so each value has one form.
  std::int64_t word_ = 0;
};

Integer power(Integer base, unsigned exponent);

}  // namespace eglr

template <>
struct std::hash<eglr::Integer> {
  std::size_t operator()(const eglr::Integer& value) const { return value.hash(); }
};
