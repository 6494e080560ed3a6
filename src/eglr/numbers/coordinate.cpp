#include <algorithm>
#include <atomic>
#include <bit>
#include <charconv>
#include <ostream>
#include <utility>

#include "eglr/base/invariant.hpp"
#include "eglr/basics.hpp"
#include "eglr/numbers.hpp"
#include "eglr/numbers/decimal.hpp"
#include "eglr/numbers/wide.hpp"

namespace eglr {

struct Coordinate::Shared {
  Parts parts;
  std::atomic<std::size_t> owners = 1;

  static Shared& of(const Coordinate& value) { return *std::bit_cast<Shared*>(value.word_ - 1); }

  /// Takes a numerator that is not zero, and moves its factors of two to the exponent.
  static std::int64_t new_word(const Integer& numerator, std::int64_t twos,
                               const Integer& denominator) {
    const std::int64_t zeros = numerator.trailing_zeros();
    Parts parts{zeros == 0 ? numerator : numerator >> zeros, twos + zeros, denominator};
    return std::bit_cast<std::int64_t>(new Shared{std::move(parts)}) + 1;
  }
};

void Coordinate::retain() const noexcept { ++Shared::of(*this).owners; }

void Coordinate::release() const noexcept {
  if (--Shared::of(*this).owners == 0) delete &Shared::of(*this);
}

const Coordinate::Parts& Coordinate::shared_parts() const { return Shared::of(*this).parts; }

Coordinate::Parts Coordinate::parts() const {
  return is_shared() ? shared_parts() : Parts{odd_numerator(), twos()};
}

std::size_t Coordinate::shared_hash() const {
  const auto& [numerator, twos, denominator] = shared_parts();
  return combine_hashes(static_cast<std::size_t>(twos),
                        numerator.hash() + (denominator.hash() << 32U));
}

// Without its trailing zeros it may yet fit a word.
std::int64_t Coordinate::word_of_long(const Integer& mantissa, std::int64_t exponent) {
  const std::int64_t zeros = mantissa.trailing_zeros();
  return zeros > 0 ? word_of(mantissa >> zeros, exponent + zeros)
                   : Shared::new_word(mantissa, exponent, 1);
}

Coordinate Coordinate::of_lowest_terms(const Integer& numerator, std::int64_t twos,
                                       const Integer& denominator) {
  if (denominator == 1) return {numerator, twos};
  EGLR_ASSERT(numerator != 0 && denominator > 1 && denominator.trailing_zeros() == 0);
  Coordinate result;
  result.word_ = Shared::new_word(numerator, twos, denominator);
  return result;
}

Coordinate Coordinate::reduced(const Integer& numerator, std::int64_t twos,
                               const Integer& denominator) {
  if (denominator == 1) return {numerator, twos};
  const Rational lowest(numerator, denominator);
  return of_lowest_terms(lowest.numerator(), twos, lowest.denominator());
}

Coordinate::Coordinate(const Rational& value)
    : Coordinate(of_lowest_terms(value.numerator(), -value.denominator().trailing_zeros(),
                                 value.denominator() >> value.denominator().trailing_zeros())) {}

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

const Integer Coordinate::mantissa() const {
  return (is_dyadic() ? *this : nearest_double(*this)).odd_numerator();
}

std::int64_t Coordinate::exponent() const {
  return (is_dyadic() ? *this : nearest_double(*this)).twos();
}

std::int64_t Coordinate::floor_log2() const {
  const auto [numerator, twos, denominator] = parts();
  const std::int64_t longer = numerator.bit_length() - denominator.bit_length();
  if (denominator == 1) return twos + longer;
  const bool is_below = Coordinate(numerator * sign(), -longer) < Coordinate(denominator, 0);
  return twos + longer - (is_below ? 1 : 0);
}

Coordinate Coordinate::shifted(std::int64_t bits) const {
  return of_lowest_terms(odd_numerator(), twos() + bits, odd_denominator());
}

std::string Coordinate::to_string() const {
  const Rational value = *this;
  std::string fraction = value.to_string();
  if (is_dyadic() || to_finite_decimal(value) != value) return fraction;
  std::string decimal = decimal_text(value);
  return decimal.size() <= fraction.size() ? decimal : fraction;
}

Coordinate Coordinate::sum(const Coordinate& a, int b_sign, const Coordinate& b) {
  if (b.word_ == 0) return a;
  if (a.word_ == 0) return b_sign > 0 ? b : -b;
  if (!any_shared(a, b)) {
    constexpr int room = 62;
    const std::int64_t unit = std::min(a.packed_twos(), b.packed_twos());
    if (std::max(a.packed_log2(), b.packed_log2()) - unit < room) {
      const auto aligned = [&](const Coordinate& term) {
        return term.packed_odd() << (term.packed_twos() - unit);
      };
      return {aligned(a) + (b_sign * aligned(b)), unit};
    }
  }
  const Parts x = a.parts();
  const Parts y = b.parts();
  const std::int64_t unit = std::min(x.twos, y.twos);
  // Both go over their least common denominator, which for decimals is that of one of them.
  const Rational widening(y.denominator, x.denominator);
  const auto aligned = [&](const Parts& term, const Integer& factor) {
    const Integer numerator = factor == 1 ? term.numerator : term.numerator * factor;
    return term.twos == unit ? numerator : numerator << (term.twos - unit);
  };
  const Integer first = aligned(x, widening.numerator());
  const Integer second = aligned(y, widening.denominator());
  return reduced(b_sign > 0 ? first + second : first - second, unit,
                 x.denominator * widening.numerator());
}

Coordinate operator*(const Coordinate& a, const Coordinate& b) {
  return Coordinate::reduced(a.odd_numerator() * b.odd_numerator(), a.twos() + b.twos(),
                             a.odd_denominator() * b.odd_denominator());
}

Coordinate operator/(const Coordinate& a, const Coordinate& b) {
  return Coordinate::reduced(a.odd_numerator() * b.odd_denominator(), a.twos() - b.twos(),
                             a.odd_denominator() * b.odd_numerator());
}

bool Coordinate::have_equal_parts(const Coordinate& a, const Coordinate& b) {
  const Parts& x = a.shared_parts();
  const Parts& y = b.shared_parts();
  return x.numerator == y.numerator && x.twos == y.twos && x.denominator == y.denominator;
}

std::strong_ordering Coordinate::compare_parts(const Coordinate& a, const Coordinate& b) {
  if (a.word_ == b.word_) return std::strong_ordering::equal;
  const auto compare = [](const Parts& x, const Parts& y) {
    const int sign = x.numerator.sign();
    if (sign != y.numerator.sign()) return sign <=> y.numerator.sign();
    // Magnitudes mostly decide, which spares a long shift.
    const std::int64_t gap = x.twos - y.twos;
    const std::int64_t x_bits = x.numerator.bit_length() + y.denominator.bit_length();
    const std::int64_t y_bits = y.numerator.bit_length() + x.denominator.bit_length();
    if (const std::int64_t longer = gap + x_bits - y_bits; longer < -1 || longer > 1) {
      return longer * sign <=> 0;
    }
    const auto compare_shifted = [gap](const auto& first, const auto& second) {
      return gap > 0 ? (first << gap) <=> second : first <=> (second << -gap);
    };
    if (!Integer::any_big(x.numerator, y.numerator) &&
        !Integer::any_big(x.denominator, y.denominator)) {
      return compare_shifted(Wide{x.numerator.small()} * y.denominator.small(),
                             Wide{y.numerator.small()} * x.denominator.small());
    }
    if (x.denominator == y.denominator) return compare_shifted(x.numerator, y.numerator);
    return compare_shifted(x.numerator * y.denominator, y.numerator * x.denominator);
  };
  return a.is_shared() && b.is_shared() ? compare(a.shared_parts(), b.shared_parts())
                                        : compare(a.parts(), b.parts());
}

std::ostream& operator<<(std::ostream& out, const Coordinate& value) {
  return out << value.to_string();
}

}  // namespace eglr
