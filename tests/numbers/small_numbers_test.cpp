#include <algorithm>
#include <catch2/catch.hpp>
#include <string>
#include <vector>

#include "eglr/numbers/residue.hpp"
#include "tests/support/meshes.hpp"

// Small numbers take short cuts; these cases lie on both sides of where each short cut ends.
namespace eglr::test {

namespace {

std::vector<Integer> around_the_word_size() {
  std::vector<Integer> numbers{0};
  for (const Integer& size : {Integer(1), Integer(6), Integer(1) << 61, Integer(1) << 62}) {
    for (const int offset : {-1, 0, 1})
      numbers.insert(numbers.end(), {size + offset, offset - size});
  }
  return numbers;
}

}  // namespace

TEST_CASE("dyadic sums and comparisons agree with those of integers around the word size") {
  const int gap = GENERATE(0, 1, 61, 62, 63, 64, 65);
  for (const Integer& a : around_the_word_size()) {
    for (const Integer& b : around_the_word_size()) {
      CAPTURE(a, b, gap);
      const Dyadic coarse(a, gap - 9);
      const Dyadic fine(b, -9);
      const Integer scaled = a << gap;
      REQUIRE((coarse + fine == Dyadic(scaled + b, -9) && fine - coarse == Dyadic(b - scaled, -9)));
      REQUIRE(((coarse <=> fine) == (scaled <=> b) && (fine <=> coarse) == (b <=> scaled)));
    }
  }
}

TEST_CASE("fractions come out in lowest terms around the word size") {
  for (const Integer& a : around_the_word_size()) {
    for (const Integer& b : around_the_word_size()) {
      if (b == 0) continue;
      CAPTURE(a, b);
      const Rational fraction(a, b);
      REQUIRE(fraction.numerator() * b == a * fraction.denominator());
      REQUIRE(
          (fraction.denominator() > 0 && gcd(fraction.numerator(), fraction.denominator()) == 1));
    }
  }
}

TEST_CASE("a decimal is its digits over a power of ten, however many of its fives cancel") {
  for (const Integer& start : around_the_word_size()) {
    for (const unsigned fives : {0U, 1U, 27U, 28U, 29U, 60U}) {
      for (const unsigned places : {0U, 1U, 27U, 28U, 70U}) {
        const Integer digits = ((start * 2) + 1) * power(5, fives);
        CAPTURE(digits, places);
        REQUIRE(Rational::parse(digits.to_string() + "e-" + std::to_string(places)) ==
                Rational(digits, power(10, places)));
      }
    }
  }
}

TEST_CASE("long decimal knots are judged alike as they outgrow one word, and then two") {
  const Coordinate inner = Coordinate::of("1.5707963267949");
  const Knots edges{0, inner, Coordinate::of("2.71828182845905")};
  const int steps = GENERATE(8, 40, 160);
  const Space space =
      at({inner, inner}, steps, {.domain = Domain::of_knots({edges, edges})}).space();
  CHECK(check(space).all_hold());

  // With one knot moved, a B-spline has another polynomial on the same boxes.
  std::vector<Function> functions = space.functions();
  Function& finest = *std::ranges::min_element(
      functions, {}, [](const Function& function) { return area(support(function.spline)); });
  finest.spline.x[1] = finest.spline.x[0];
  CHECK(check(Space(space.mesh(), functions), Claim::partition_of_unity).fails());
}

TEST_CASE("a rank that is lost only modulo the prime does not fail a verdict") {
  // The prime divides differences of these knots, and so numerators and denominators.
  const Dyadic prime = Residue::prime;
  const Space space(Mesh::tensor({2, 2}, {{0, 1, prime, prime + 1, 2 * prime}, {0, 1}}));
  CHECK(check(space, Claim::local_independence).holds());
  CHECK_FALSE(Residue::of({1, Residue::prime}).has_value());
}

TEST_CASE("dense rows modulo the prime") {
  const auto independent = [](std::vector<Residue> rows) { return rows_are_independent(rows, 3); };
  const Residue minus_one = -Residue{1};
  CHECK(independent({{0}, {2}, {1}, minus_one, {1}, {0}}));
  CHECK_FALSE(independent({{0}, {2}, {1}, minus_one, {1}, {0}, {2}, {0}, {1}}));
}

}  // namespace eglr::test
