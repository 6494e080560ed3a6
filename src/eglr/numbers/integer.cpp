#include <algorithm>
#include <atomic>
#include <bit>
#include <boost/multiprecision/gmp.hpp>
#include <limits>
#include <numeric>

#include "eglr/basics.hpp"
#include "eglr/numbers.hpp"

namespace eglr {

namespace {

namespace mp = boost::multiprecision;
// Expression templates would keep references to temporaries.
using BigInteger = mp::number<mp::gmp_int, mp::et_off>;
using BigRational = mp::number<mp::gmp_rational, mp::et_off>;

static_assert(sizeof(mp_limb_t) == sizeof(std::int64_t));

constexpr std::int64_t small_bound = std::int64_t{1} << 62;

}  // namespace

struct Integer::Big {
  BigInteger value;
  std::atomic<std::size_t> owners = 1;

  static Big& of(const Integer& integer) { return *std::bit_cast<Big*>(integer.word_ - 1); }

  static Integer narrow(BigInteger value) {
    if (value >= -small_bound && value < small_bound) return value.convert_to<std::int64_t>();
    return from_word(std::bit_cast<std::int64_t>(new Big{std::move(value)}) + 1);
  }

  /// Calls `operation` on the Boost form of `a`, without copying a big one.
  template <class Operation>
  static auto apply(const Integer& a, const Operation& operation) {
    return a.is_big() ? operation(of(a).value) : operation(BigInteger(a.small()));
  }

  template <class Operation>
  static auto apply(const Integer& a, const Integer& b, const Operation& operation) {
    return apply(a, [&](const BigInteger& x) {
      return apply(b, [&](const BigInteger& y) { return operation(x, y); });
    });
  }
};

void Integer::retain() const noexcept { ++Big::of(*this).owners; }

void Integer::release() const noexcept {
  if (--Big::of(*this).owners == 0) delete &Big::of(*this);
}

std::int64_t Integer::big_word(const std::string& decimal) {
  Integer value = Big::narrow(BigInteger(decimal));
  return std::exchange(value.word_, 0);
}

Integer Integer::from_digits(std::string_view digits) {
  if (digits.empty() || !std::ranges::all_of(digits, [](char c) { return c >= '0' && c <= '9'; })) {
    throw InputError(quote(digits) + " is not a row of digits");
  }
  // Boost would read a leading zero as octal.
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
  if (digits.size() > std::numeric_limits<std::int64_t>::digits10) {
    return from_word(big_word(std::string(digits)));
  }
  return std::accumulate(digits.begin(), digits.end(), std::int64_t{0},
                         [](std::int64_t sum, char digit) { return (10 * sum) + (digit - '0'); });
}

std::string Integer::to_string() const {
  return is_big() ? Big::of(*this).value.str() : std::to_string(small());
}

std::optional<std::int64_t> Integer::to_int64() const {
  if (!is_big()) return small();
  using Range = std::numeric_limits<std::int64_t>;
  const BigInteger& value = Big::of(*this).value;
  if (value < Range::min() || value > Range::max()) return std::nullopt;
  return value.convert_to<std::int64_t>();
}

std::int64_t Integer::big_bit_length() const {
  return static_cast<std::int64_t>(mpz_sizeinbase(Big::of(*this).value.backend().data(), 2));
}

int Integer::big_sign() const { return Big::of(*this).value.sign(); }

std::int64_t Integer::big_trailing_zeros() const {
  // Boost's lsb refuses negative numbers.
  return static_cast<std::int64_t>(mpz_scan1(Big::of(*this).value.backend().data(), 0));
}

std::size_t Integer::big_hash() const { return hash_value(Big::of(*this).value); }

Integer Integer::big_sum(const Integer& a, const Integer& b) {
  return Big::narrow(Big::apply(a, b, std::plus<BigInteger>()));
}

Integer Integer::big_difference(const Integer& a, const Integer& b) {
  return Big::narrow(Big::apply(a, b, std::minus<BigInteger>()));
}

Integer Integer::big_product(const Integer& a, const Integer& b) {
  return Big::narrow(Big::apply(a, b, std::multiplies<BigInteger>()));
}

Integer Integer::big_shift(const Integer& a, std::int64_t bits_left) {
  return Big::narrow(Big::apply(
      a, [&](const BigInteger& x) { return bits_left >= 0 ? x << bits_left : x >> -bits_left; }));
}

int Integer::big_compare(const Integer& a, const Integer& b) {
  if (!b.is_big()) return a.sign();
  if (!a.is_big()) return -b.sign();
  return Big::of(a).value.compare(Big::of(b).value);
}

Integer floor_divide(const Integer& a, const Integer& b) {
  if (b == 0) throw InputError("division by zero");
  const Integer truncated =
      Integer::any_big(a, b)
          ? Integer::Big::narrow(Integer::Big::apply(a, b, std::divides<BigInteger>()))
          : Integer(a.small() / b.small());
  const bool rounded_up = a.sign() != b.sign() && truncated * b != a;
  return rounded_up ? truncated - 1 : truncated;
}

Integer gcd(const Integer& a, const Integer& b) {
  if (!Integer::any_big(a, b)) {
    // GMP's loop has no branch to mispredict, which that of std::gcd has.
    const mp_limb_t x = Integer::magnitude(a.small());
    const mp_limb_t y = Integer::magnitude(b.small());
    return x == 0 || y == 0 ? x + y : mpn_gcd_1(&x, 1, y);
  }
  return Integer::Big::narrow(Integer::Big::apply(
      a, b, [](const BigInteger& x, const BigInteger& y) { return mp::gcd(x, y); }));
}

double approximate_quotient(const Integer& a, const Integer& b) {
  if (b == 0) throw InputError("division by zero");
  constexpr int exact_bits = std::numeric_limits<double>::digits;
  if (a.bit_length() <= exact_bits && b.bit_length() <= exact_bits) {
    return static_cast<double>(a.small()) / static_cast<double>(b.small());
  }
  return Integer::Big::apply(a, b, [](const BigInteger& x, const BigInteger& y) {
    return (BigRational(x) / BigRational(y)).convert_to<double>();
  });
}

Integer power(Integer base, unsigned exponent) {
  Integer result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result = result * base;
    if (exponent > 1) base = base * base;
  }
  return result;
}

}  // namespace eglr
