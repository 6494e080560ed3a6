// Exact numbers of any size.

#pragma once

#include <algorithm>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace eglr {

constexpr std::size_t combine_hashes(std::size_t seed, std::size_t value) {
  const std::uint64_t mixed = (seed ^ value) * 0x9e3779b97f4a7c15ULL;
  return (mixed ^ (mixed >> 29U)) + 1;
}

/// Hashes a range by its elements, in order.
struct RangeHash {
  template <class Range>
  std::size_t operator()(const Range& range) const {
    std::size_t seed = 0;
    for (const auto& element : range) {
      seed = combine_hashes(seed, std::hash<typename Range::value_type>{}(element));
    }
    return seed;
  }
};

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
  friend class Coordinate;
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

class Rational;

/// A knot or a length: any rational, held as (odd / odd) · 2^twos. Refinement only halves, which
/// costs nothing in this form at any depth; and on dyadic knots no operation divides.
class Coordinate {
 public:
  Coordinate() = default;

  template <std::integral Machine>
  // NOLINTNEXTLINE(google-explicit-constructor): a lossless widening
  Coordinate(Machine value) : Coordinate(Integer(value), 0) {}

  /// mantissa · 2^exponent.
  Coordinate(const Integer& mantissa, std::int64_t exponent) {
    if (mantissa.sign() == 0) return;
    const std::int64_t zeros = mantissa.trailing_zeros();
    numerator_ = zeros == 0 ? mantissa : mantissa >> zeros;
    twos_ = exponent + zeros;
  }

  explicit Coordinate(const Rational& value);

  /// Reads what Rational::parse reads: "0.1" is one tenth.
  static Coordinate of(std::string_view text);
  /// The same, but throws InputError if the value is not dyadic.
  static Coordinate parse(std::string_view text);

  [[nodiscard]] const Integer& odd_numerator() const { return numerator_; }
  [[nodiscard]] const Integer& odd_denominator() const { return denominator_; }
  [[nodiscard]] std::int64_t twos() const { return twos_; }
  [[nodiscard]] bool is_dyadic() const { return denominator_.word_ == 2; }

  /// A dyadic number is mantissa · 2^exponent. For any other, these give its nearest of 53 bits.
  [[nodiscard]] Integer mantissa() const;
  [[nodiscard]] std::int64_t exponent() const;

  [[nodiscard]] int sign() const { return numerator_.sign(); }
  /// ⌊log₂ |this|⌋, for a number that is not zero.
  [[nodiscard]] std::int64_t floor_log2() const;

  /// this · 2^bits.
  [[nodiscard]] Coordinate shifted(std::int64_t bits) const {
    Coordinate result = *this;
    if (numerator_.word_ != 0) result.twos_ += bits;
    return result;
  }

  /// Exact, and in lowest terms: "3", "-5/8", "1/3". What is not dyadic is a decimal if that is no
  /// longer: "0.1".
  [[nodiscard]] std::string to_string() const;

  friend Coordinate operator+(const Coordinate& a, const Coordinate& b) { return sum(a, 1, b); }
  friend Coordinate operator-(const Coordinate& a, const Coordinate& b) { return sum(a, -1, b); }

  friend Coordinate operator*(const Coordinate& a, const Coordinate& b) {
    if (a.is_dyadic() && b.is_dyadic()) return {a.numerator_ * b.numerator_, a.twos_ + b.twos_};
    return reduced(a.numerator_ * b.numerator_, a.twos_ + b.twos_, a.denominator_ * b.denominator_);
  }

  /// Throws InputError if b is zero.
  friend Coordinate operator/(const Coordinate& a, const Coordinate& b) {
    return reduced(a.numerator_ * b.denominator_ * b.sign(), a.twos_ - b.twos_,
                   a.denominator_ * b.numerator_ * b.sign());
  }

  friend Coordinate operator-(Coordinate a) {
    a.numerator_ = -a.numerator_;
    return a;
  }

  friend bool operator==(const Coordinate&, const Coordinate&) = default;

  friend std::strong_ordering operator<=>(const Coordinate& a, const Coordinate& b) {
    if (!share_denominator(a, b)) return compare_unbounded(a, b);
    if (a.twos_ == b.twos_) return a.numerator_ <=> b.numerator_;
    if (!align_in_wide(a, b)) return compare_unbounded(a, b);
    const std::int64_t unit = std::min(a.twos_, b.twos_);
    return a.wide(unit) <=> b.wide(unit);
  }

 private:
  __extension__ using Wide = __int128;

  /// May say no of equal denominators that are large.
  static bool share_denominator(const Coordinate& a, const Coordinate& b) {
    return a.denominator_.word_ == b.denominator_.word_;
  }

  /// Whether both numerators, in the finer one's unit, fit a Wide with room for their sum.
  static bool align_in_wide(const Coordinate& a, const Coordinate& b) {
    const std::int64_t gap = a.twos_ - b.twos_;
    return !Integer::any_big(a.numerator_, b.numerator_) && gap > -64 && gap < 64;
  }

  [[nodiscard]] Wide wide(std::int64_t unit) const {
    return Wide{numerator_.small()} << (twos_ - unit);
  }

  /// a + b_sign · b.
  static Coordinate sum(const Coordinate& a, int b_sign, const Coordinate& b) {
    if (!a.is_dyadic() || !b.is_dyadic() || !align_in_wide(a, b))
      return sum_unbounded(a, b_sign, b);
    const std::int64_t unit = std::min(a.twos_, b.twos_);
    const Wide total = a.wide(unit) + (b_sign * b.wide(unit));
    std::int64_t word = 0;
    if (__builtin_add_overflow(total, total, &word)) return sum_unbounded(a, b_sign, b);
    Coordinate result;
    if (word == 0) return result;
    const int zeros = __builtin_ctzll(static_cast<std::uint64_t>(word)) - 1;
    result.numerator_.word_ = word >> zeros;
    result.twos_ = unit + zeros;
    return result;
  }

  /// Needs a denominator that is odd and positive, or throws InputError for zero.
  static Coordinate reduced(const Integer& numerator, std::int64_t twos,
                            const Integer& denominator);
  static Coordinate sum_unbounded(const Coordinate& a, int b_sign, const Coordinate& b);
  static std::strong_ordering compare_unbounded(const Coordinate& a, const Coordinate& b);

  // In lowest terms, with zero as 0/1 · 2⁰, so equal numbers have equal parts.
  Integer numerator_;
  std::int64_t twos_ = 0;
  Integer denominator_ = 1;
};

/// The name for a coordinate whose denominator is a power of two, as on the unit square.
using Dyadic = Coordinate;

std::ostream& operator<<(std::ostream& out, const Coordinate& value);

/// An exact fraction in lowest terms with a positive denominator: the type of weights and values.
class Rational {
 public:
  Rational() = default;

  // NOLINTBEGIN(google-explicit-constructor): lossless widenings
  template <std::integral Machine>
  Rational(Machine value) : numerator_(value) {}
  Rational(Integer value) : numerator_(std::move(value)) {}
  Rational(const Coordinate& value);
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
  /// None unless the denominator is a power of two.
  [[nodiscard]] std::optional<Coordinate> to_dyadic() const;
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

/// a / b. Throws InputError if b is zero.
Rational ratio(const Coordinate& a, const Coordinate& b);

/// Reads what Rational::parse reads. Throws InputError unless it is a whole number in the range.
std::int64_t parse_integer(std::string_view text, std::int64_t lowest, std::int64_t highest);

std::ostream& operator<<(std::ostream& out, const Rational& value);

}  // namespace eglr

template <>
struct std::hash<eglr::Integer> {
  std::size_t operator()(const eglr::Integer& value) const { return value.hash(); }
};

template <>
struct std::hash<eglr::Coordinate> {
  std::size_t operator()(const eglr::Coordinate& value) const {
    return eglr::combine_hashes(
        eglr::combine_hashes(
            0, value.odd_numerator().hash() + (value.odd_denominator().hash() << 32U)),
        static_cast<std::size_t>(value.twos()));
  }
};

template <>
struct std::hash<eglr::Rational> {
  std::size_t operator()(const eglr::Rational& value) const {
    return eglr::combine_hashes(eglr::combine_hashes(0, value.numerator().hash()),
                                value.denominator().hash());
  }
};
