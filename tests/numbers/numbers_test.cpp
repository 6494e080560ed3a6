#include <algorithm>
#include <limits>
#include <sstream>
#include <unordered_set>
#include <vector>

#include "tests/support/catch.hpp"

namespace eglr::test {

TEST_CASE("integers cross the machine word without wrapping") {
  const Integer bound = Integer(1) << 62;
  CHECK(bound.to_string() == "4611686018427387904");
  CHECK((bound - 1 + 1) == bound);
  CHECK((-bound - 1).to_string() == "-4611686018427387905");
  CHECK(-(-bound) == bound);
  CHECK((bound * bound).to_string() == "21267647932558653966460912964485513216");
  CHECK(Integer(std::numeric_limits<std::uint64_t>::max()).to_string() == "18446744073709551615");
  CHECK(Integer(INT64_MIN).to_int64() == INT64_MIN);
  CHECK_FALSE((Integer(INT64_MIN) - 1).to_int64());
  CHECK_FALSE((Integer(INT64_MAX) + 1).to_int64());
  CHECK(floor_divide(-bound, -1) == bound);
  CHECK(floor_divide(-7, Integer(2)) == -4);
  CHECK((Integer(-5) >> 200) == -1);
  CHECK(power(10, 30) == Integer::from_digits("001000000000000000000000000000000"));
  CHECK_REFUSED(floor_divide(bound, 0), InputError, "division by zero");
  CHECK_REFUSED(Integer::from_digits("12a"), InputError, "not a row of digits");
  CHECK_REFUSED(Integer::from_digits(""), InputError, "not a row of digits");
}

TEST_CASE("numbers are read exactly and written in lowest terms") {
  const auto [text, written] = GENERATE(table<std::string, std::string>(
      {{"3", "3"},
       {"-5/8", "-5/8"},
       {"0.375", "3/8"},
       {"+6/4", "3/2"},
       {"010", "10"},
       {"-0", "0"},
       {".5", "1/2"},
       {"6.25e-2", "1/16"},
       {"1E3", "1000"},
       {"0/7", "0"},
       {"1/1267650600228229401496703205376", "1/1267650600228229401496703205376"}}));
  std::ostringstream out;
  out << Dyadic::parse(text) << ' ' << Rational::parse(text);
  CHECK(out.str() == written + ' ' + written);
}

TEST_CASE("a coordinate is read as a rational is") {
  const std::string text =
      GENERATE("0", "-0/4", "6/8", "-5/1", "+1/2", "1/3", "0.5", "1e2", "-9223372036854775808",
               "9223372036854775808", "3/9223372036854775808", "1/18446744073709551616",
               "00000000000000000000000000000000000000012");
  CHECK(Coordinate::of(text) == Coordinate(Rational::parse(text)));
}

TEST_CASE("a coordinate is refused as a rational is") {
  const std::string text = GENERATE("", "-", "1/", "/2", "1/0", "1/-2", "1/2/2", "1/2 ");
  CHECK_THROWS_AS(Coordinate::of(text), InputError);
}

TEST_CASE("the parser is strict") {
  const std::string text = GENERATE("", " 1", "1 ", "1/", "/2", "1/-2", "--1", "0x10", "1.2.3", ".",
                                    "1/2/3", "1e", "1.5/2", "nan", "inf", "1,5", "1/2e3");
  CHECK_REFUSED(Rational::parse(text), InputError, "is not a number");
}

TEST_CASE("the parser names other causes") {
  CHECK_REFUSED(Rational::parse("1/0"), InputError, "zero denominator");
  CHECK_REFUSED(Dyadic::parse("1/3"), InputError, "not dyadic");
  CHECK_REFUSED(Dyadic::parse("0.1"), InputError, "not dyadic");
  CHECK_REFUSED(Rational::parse("1e10001"), LimitError, "limit of 10000");
  CHECK_REFUSED(Rational::parse("1e-99999999999999999999"), LimitError, "limit of 10000");
  CHECK_REFUSED(Rational::parse(std::string(100'001, '1')), LimitError, "limit of 100000");
  CHECK_REFUSED(parse_integer("1.5", 0, 9), InputError, "not a whole number");
  CHECK_REFUSED(parse_integer("10", 0, 9), LimitError, "limits 0 to 9");
  CHECK_REFUSED(parse_integer("1e30", 0, 9), LimitError, "limits 0 to 9");
}

TEST_CASE("equal dyadics have equal parts and hashes") {
  CHECK(Dyadic(12, -3).mantissa() == 3);
  CHECK(Dyadic(12, -3).exponent() == -1);
  CHECK(Dyadic(0, 40) == Dyadic());
  const Dyadic tiny(1, -300);
  const std::unordered_set<Dyadic> set{dyadic("1.5"), Dyadic(12, -3), dyadic("3/2") + tiny - tiny,
                                       1 + tiny, tiny + 1};
  CHECK(set.size() == 2);
  CHECK(-tiny < Dyadic(0));
  CHECK(tiny < Dyadic(1));
  CHECK(Dyadic(1) < 1 + tiny);
  CHECK(-1 - tiny < Dyadic(-1));
  CHECK(Dyadic(-1) < -tiny);
}

TEST_CASE("coordinates cross the edges of their word in order, and each has one form") {
  STATIC_REQUIRE(sizeof(Coordinate) == sizeof(std::int64_t));
  std::vector<Coordinate> values{0, Coordinate::of("1/3"), Coordinate::of("-1/3")};
  for (const int digits : {1, 2, 53, 54, 55, 62, 63}) {
    for (const int log2 : {-257, -256, -255, -1, 0, 255, 256}) {
      const Integer ones = (Integer(1) << digits) - 1;
      const Coordinate value(ones, log2 + 1 - digits);
      CHECK(value.odd_numerator() == ones);
      CHECK(value.floor_log2() == log2);
      CHECK(Coordinate(ones << 70, log2 - 69 - digits) == value);
      values.insert(values.end(), {value, -value});
    }
  }
  const auto is_wrong_pair = [](const Coordinate& a, const Coordinate& b) {
    const Coordinate back = a + b - b;
    return (a <=> b) != (Rational(a) <=> Rational(b)) || back != a || back.hash() != a.hash() ||
           Rational(a - b) != Rational(a) - Rational(b);
  };
  for (const Coordinate& a : values) {
    CAPTURE(a);
    CHECK(std::ranges::none_of(values, [&](const Coordinate& b) { return is_wrong_pair(a, b); }));
  }
}

TEST_CASE("rationals normalise their signs") {
  CHECK(Rational(1, -2).to_string() == "-1/2");
  CHECK(Rational(-4, -6) == Rational(2, 3));
  CHECK(Rational(-1, 3).floor() == -1);
  CHECK(std::unordered_set<Rational>{Rational(2, 6), Rational(1, 3)}.size() == 1);
  CHECK(Rational(1, 3).to_double() == 1.0 / 3);
  CHECK(Rational(power(10, 400) + 1, power(10, 401)).to_double() == 0.1);
  CHECK_REFUSED(Rational(1) / 0, InputError, "division by zero");
  CHECK_REFUSED(ratio(0, 0), InputError, "division by zero");
}

TEST_CASE("a user's text cannot steer a terminal or flood a message") {
  CHECK(quote("a\x1b[2J\x7f") == R"("a\x1b[2J\x7f")");
  CHECK(quote(std::string(59, 'a') + "\xc3\xa9 and on") == '"' + std::string(59, 'a') + "...\"");
  CHECK_REFUSED(from_name<Variant>("vertcal"), InputError, "did you mean \"vertical\"");
  CHECK_REFUSED(from_name<Variant>("up"), InputError,
                "\"up\"; the choices are horizontal, vertical");
}

}  // namespace eglr::test
