#include <gmpxx.h>

#include "properties/generators.hpp"
#include "properties/property.hpp"

namespace eglr::test {

TEST_CASE("Dyadic agrees with Rational") {
  check_property(3000, [] {
    const Dyadic a = *dyadics();
    const Dyadic b = *dyadics();
    const Rational x = a;
    const Rational y = b;
    RC_ASSERT(Rational(a + b) == x + y);
    RC_ASSERT(Rational(a - b) == x - y);
    RC_ASSERT(Rational(a * b) == x * y);
    RC_ASSERT(Rational(-a) == -x);
    RC_ASSERT((a < b) == (x < y));
    RC_ASSERT((a == b) == (x == y));
    RC_ASSERT(a.to_string() == x.to_string());
    RC_ASSERT(Dyadic::parse(x.to_string()) == a);
    RC_ASSERT(std::hash<Dyadic>()(a + b - b) == std::hash<Dyadic>()(a));
    if (b != 0) RC_ASSERT(ratio(a, b) == x / y);
  });
}

TEST_CASE("Integer and Rational agree with GMP") {
  check_property(3000, [] {
    const Integer a = *integers();
    const Integer b = *integers();
    const unsigned bits = *rc::gen::inRange(0U, 130U);
    const mpz_class x(a.to_string());
    const mpz_class y(b.to_string());
    const auto same = [](const auto& ours, const mpq_class& theirs) {
      return ours.to_string() == theirs.get_str();
    };
    RC_ASSERT(same(a + b, x + y));
    RC_ASSERT(same(a - b, x - y));
    RC_ASSERT(same(a * b, x * y));
    RC_ASSERT(same(a << bits, mpz_class(x << bits)));
    RC_ASSERT(same(a >> bits, mpz_class(x >> bits)));
    RC_ASSERT(same(gcd(a, b), gcd(x, y)));
    RC_ASSERT((a < b) == (x < y));
    if (a == 0 || b == 0) return;
    mpz_class quotient;
    mpz_fdiv_q(quotient.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
    RC_ASSERT(same(floor_divide(a, b), quotient));
    RC_ASSERT(same(Rational(a, b) - Rational(3, a), mpq_class(x) / y - mpq_class(3) / x));
  });
}

TEST_CASE("coordinates with any denominator compute and print as rationals do") {
  check_property(3000, [] {
    const Coordinate a = *coordinates();
    // Numbers that are all but equal take the longest way through a comparison.
    const Coordinate b =
        *rc::gen::oneOf(coordinates(), rc::gen::just(a), rc::gen::just(a + (a / 1001)));
    const Rational first = a;
    const Rational second = b;
    RC_ASSERT(Coordinate(first) == a);
    RC_ASSERT(Coordinate::of(a.to_string()) == a);
    RC_ASSERT(a + b == Coordinate(first + second));
    RC_ASSERT(a - b == Coordinate(first - second));
    RC_ASSERT(a * b == Coordinate(first * second));
    RC_ASSERT((a <=> b) == (first <=> second));
    if (b == 0) return;
    RC_ASSERT(a / b == Coordinate(first / second));
    RC_ASSERT(Coordinate(1, b.floor_log2()) <= b * b.sign());
    RC_ASSERT(b * b.sign() < Coordinate(2, b.floor_log2()));
  });
}

}  // namespace eglr::test
