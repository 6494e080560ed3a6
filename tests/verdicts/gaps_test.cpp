#include <future>

#include "eglr/numbers/short_text.hpp"
#include "eglr/verdicts/factors.hpp"
#include "tests/support/catch.hpp"

namespace eglr::test {

TEST_CASE("a multiplicity that no function has is spurious") {
  const Mesh tensor = Mesh::tensor({2, 2}, {knots("0 1 2 3 4 5"), knots("0 1 2 3 4 5")});
  const Meshline short_double = Meshline::vertical(2, {2, 3}, 2);
  const Verdict verdict = check(Space(tensor.with({&short_double, 1})), Claim::no_spurious_lines);
  CHECK(verdict.witness.lines == std::vector{short_double});
  CHECK_THAT(verdict.witness.summary,
             Catch::EndsWith("has multiplicity 2, but at most 1 in a function's knot grid"));

  const Meshline long_double = Meshline::vertical(2, {1, 4}, 2);
  CHECK(check(Space(tensor.with({&long_double, 1})), Claim::no_spurious_lines).holds());
}

TEST_CASE("as many functions as the dimension do not span the space if one is not in it") {
  const Space space(Mesh::tensor({2, 1}, {knots("0 1 2"), knots("0 1")}));
  const auto [x, line] = GENERATE(
      table<std::string, Meshline>({{"0 0 0 1/2", Meshline::vertical(dyadic("1/2"), {0, 1})},
                                    {"0 0 1 1", Meshline::vertical(1, {0, 1}, 2)}}));
  std::vector<Function> functions = space.functions();
  functions.front().spline.x = knots(x);
  const Report report = check(Space(space.mesh(), functions));
  CHECK(report.rank == report.dimension);
  CHECK(report.verdicts.at(Claim::dimension).witness.lines == std::vector{line});
}

TEST_CASE("a report of some verdicts does not speak for all") {
  const Space space = dependent_space();
  const std::string text = report_text(check(space, std::array{Claim::basis}));
  CHECK_THAT(text, !Catch::Contains("every verdict"));
  CHECK_THAT(text, Catch::EndsWith("only 1 of the 11 verdicts was checked\n"));
}

TEST_CASE("the verdicts are the same when their memos keep running full") {
  for (const Space& space : {along(Shape::circle, 8).space(), dependent_space()}) {
    const auto forgetful = [&] {
      verify::Factors::of_this_thread().set_capacity(400);
      const Report report = check(space, all_claims, {}, one_thread);
      return std::pair(report, verify::Factors::of_this_thread().generation());
    };
    const auto [report, times_forgotten] = std::async(std::launch::async, forgetful).get();
    CHECK(times_forgotten > 10);
    CHECK(report == check(space));
  }
}

TEST_CASE("long numbers in messages are cut short, and say so") {
  const Rational tiny = Rational::parse("1.2345678e-48");
  CHECK(short_text(Rational(-5, 8)) == "-5/8");
  CHECK(short_text(Rational(-2, 3) + tiny) == "about -0.666667");
  CHECK(short_text(1 - tiny) == "1 - about 1.23457e-48");
  CHECK(short_text(1 / tiny) == "about 8.1e47");
  CHECK(Coordinate::of("1/10").to_string() == "0.1");
  CHECK(Coordinate::of("0.125").to_string() == "1/8");
  CHECK(Coordinate::of("1/10").shifted(-20).to_string() == "1/10485760");
}

}  // namespace eglr::test
