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
  [[nodiscard]] std::int64_t bit_length() const {
    if (is_big()) return big_bit_length();
    return word_ == 0 ? 0 : 64 - __builtin_clzll(magnitude(small()));
  }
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
  static std::uint64_t magnitude(std::int64_t word) {
    return static_cast<std::uint64_t>(word < 0 ? -word : word);
  }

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
  [[nodiscard]] std::int64_t big_bit_length() const;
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

/// A knot or a length: any rational, seen as (odd / odd) · 2^twos. Refinement only halves, which in
/// this form divides nothing at any depth. Meshes hold millions, so it takes one machine word.
class Coordinate {
 public:
  Coordinate() = default;

  template <std::integral Machine>
  // NOLINTNEXTLINE(google-explicit-constructor): a lossless widening
  Coordinate(Machine value) : Coordinate(Integer(value), 0) {}

  /// mantissa · 2^exponent.
  Coordinate(const Integer& mantissa, std::int64_t exponent) : word_(word_of(mantissa, exponent)) {}

  explicit Coordinate(const Rational& value);

  Coordinate(const Coordinate& other) noexcept : word_(other.word_) {
    if (is_shared()) retain();
  }
  Coordinate(Coordinate&& other) noexcept : word_(std::exchange(other.word_, 0)) {}
  Coordinate& operator=(const Coordinate& other) noexcept { return *this = Coordinate(other); }
  Coordinate& operator=(Coordinate&& other) noexcept {
    std::swap(word_, other.word_);
    return *this;
  }
  ~Coordinate() {
    if (is_shared()) release();
  }

  /// Reads what Rational::parse reads: "0.1" is one tenth.
  static Coordinate of(std::string_view text);
  /// The same, but throws InputError if the value is not dyadic.
  static Coordinate parse(std::string_view text);

  // The parts are constant, so that `auto&` binds to them.
  [[nodiscard]] const Integer odd_numerator() const {
    return is_shared() ? shared_parts().numerator : Integer::from_word(2 * packed_odd());
  }
  [[nodiscard]] const Integer odd_denominator() const {
    return is_shared() ? shared_parts().denominator : 1;
  }
  [[nodiscard]] std::int64_t twos() const {
    return is_shared() ? shared_parts().twos : packed_twos();
  }
  [[nodiscard]] bool is_dyadic() const { return !is_shared() || shared_parts().denominator == 1; }

  /// A dyadic number is mantissa · 2^exponent. For any other, these give its nearest of 53 bits.
  [[nodiscard]] const Integer mantissa() const;
  [[nodiscard]] std::int64_t exponent() const;

  [[nodiscard]] int sign() const {
    if (is_shared()) return shared_parts().numerator.sign();
    return static_cast<int>(word_ > 0) - static_cast<int>(word_ < 0);
  }
  /// ⌊log₂ |this|⌋, for a number that is not zero.
  [[nodiscard]] std::int64_t floor_log2() const;

  /// this · 2^bits.
  [[nodiscard]] Coordinate shifted(std::int64_t bits) const;

  /// Exact, and in lowest terms: "3", "-5/8", "1/3". What is not dyadic is a decimal if that is no
  /// longer: "0.1".
  [[nodiscard]] std::string to_string() const;

  [[nodiscard]] std::size_t hash() const {
    return combine_hashes(
        0, is_shared() ? shared_hash() : combine_hashes(0, static_cast<std::size_t>(word_)));
  }

  friend Coordinate operator+(const Coordinate& a, const Coordinate& b) { return sum(a, 1, b); }
  friend Coordinate operator-(const Coordinate& a, const Coordinate& b) { return sum(a, -1, b); }
  friend Coordinate operator-(const Coordinate& a) {
    return of_lowest_terms(-a.odd_numerator(), a.twos(), a.odd_denominator());
  }
  friend Coordinate operator*(const Coordinate& a, const Coordinate& b);
  /// Throws InputError if b is zero.
  friend Coordinate operator/(const Coordinate& a, const Coordinate& b);

  friend bool operator==(const Coordinate& a, const Coordinate& b) {
    return a.word_ == b.word_ || (a.is_shared() && b.is_shared() && have_equal_parts(a, b));
  }
  friend std::strong_ordering operator<=>(const Coordinate& a, const Coordinate& b) {
    return any_shared(a, b) ? compare_parts(a, b) : a.word_ <=> b.word_;
  }

 private:
  /// In lowest terms, with zero as 0/1 · 2⁰, so equal numbers have equal parts.
  struct Parts {
    Integer numerator;
    std::int64_t twos = 0;
    Integer denominator = 1;
  };
  struct Shared;

  static constexpr int leading_bit = 54;
  static constexpr std::int64_t max_log2 = 255;

  static bool any_shared(const Coordinate& a, const Coordinate& b) {
    return ((a.word_ | b.word_) & 1) != 0;
  }
  [[nodiscard]] bool is_shared() const { return (word_ & 1) != 0; }

  static std::int64_t with_sign_of(std::int64_t word, std::uint64_t size) {
    return word < 0 ? -static_cast<std::int64_t>(size) : static_cast<std::int64_t>(size);
  }

  static std::int64_t word_of(const Integer& mantissa, std::int64_t exponent) {
    if (mantissa.word_ == 0) return 0;
    if (mantissa.is_big()) return word_of_long(mantissa, exponent);
    const std::uint64_t size = Integer::magnitude(mantissa.small());
    const int top = 63 - __builtin_clzll(size);
    const std::int64_t log2 = exponent + top;
    if (top >= leading_bit || log2 < -max_log2 || log2 > max_log2)
      return word_of_long(mantissa, exponent);
    // The leading 1 adds to the field above the digits, so that only zero has 0 there.
    return with_sign_of(mantissa.word_,
                        (static_cast<std::uint64_t>(log2 + max_log2) << leading_bit) +
                            (size << (leading_bit - top)));
  }
  static std::int64_t word_of_long(const Integer& mantissa, std::int64_t exponent);

  [[nodiscard]] std::int64_t packed_log2() const {
    return static_cast<std::int64_t>(Integer::magnitude(word_) >> leading_bit) - max_log2 - 1;
  }
  [[nodiscard]] std::uint64_t packed_digits() const {
    constexpr std::uint64_t one = std::uint64_t{1} << leading_bit;
    return one | (Integer::magnitude(word_) & (one - 1));
  }
  [[nodiscard]] std::int64_t packed_odd() const {
    return word_ == 0 ? 0
                      : with_sign_of(word_, packed_digits() >> __builtin_ctzll(packed_digits()));
  }
  [[nodiscard]] std::int64_t packed_twos() const {
    return word_ == 0 ? 0 : packed_log2() - leading_bit + __builtin_ctzll(packed_digits());
  }

  [[nodiscard]] Parts parts() const;
  [[nodiscard]] const Parts& shared_parts() const;
  [[nodiscard]] std::size_t shared_hash() const;
  void retain() const noexcept;
  void release() const noexcept;

  /// Needs a denominator that is odd, positive and prime to the numerator.
  static Coordinate of_lowest_terms(const Integer& numerator, std::int64_t twos,
                                    const Integer& denominator);
  /// Needs a denominator that is odd, or throws InputError for zero.
  static Coordinate reduced(const Integer& numerator, std::int64_t twos,
                            const Integer& denominator);
  /// a + b_sign · b.
  static Coordinate sum(const Coordinate& a, int b_sign, const Coordinate& b);
  static bool have_equal_parts(const Coordinate& a, const Coordinate& b);
  static std::strong_ordering compare_parts(const Coordinate& a, const Coordinate& b);

  // Even: a dyadic number of at most 54 binary digits, packed so that words compare as numbers do.
  // The word has its sign, and in its magnitude ⌊log₂⌋ + 256 above the digits after the leading 1.
  // Odd: the address of shared, immutable Parts, plus one.
  // A value that fits is never shared, so each value has one form.
  std::int64_t word_ = 0;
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
  std::size_t operator()(const eglr::Coordinate& value) const { return value.hash(); }
};

template <>
struct std::hash<eglr::Rational> {
  std::size_t operator()(const eglr::Rational& value) const {
    return eglr::combine_hashes(eglr::combine_hashes(0, value.numerator().hash()),
                                value.denominator().hash());
  }
};
