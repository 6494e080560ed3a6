#include "eglr/formats/knot_recovery.hpp"
#include "tests/interchange/samples.hpp"

namespace eglr::test::interchange {

namespace {

Dyadic recovered(const std::string& text, int digits) {
  const Decimal decimal = Decimal::parse(text);
  return recover_knots({&decimal, 1}, digits).front().value;
}

Dyadic exactly(double value) { return dyadic(fmt::format("{:.200f}", value)); }

}  // namespace

TEST_CASE("decimals are written in full, or to 17 digits if they never end") {
  const auto [value, text] = GENERATE(table<std::string, std::string>({
      {"0", "0"},
      {"-1200", "-1200"},
      {"-5/8", "-0.625"},
      {"1/125", "0.008"},
      {"16385/131072", "0.12500762939453125"},
      {"1/1048576", "9.5367431640625e-07"},
      {"1e-30", "1e-30"},
      {"2/3", "0.66666666666666667"},
      {"-1000/3", "-333.33333333333333"},
      {"1/30000000000", "3.3333333333333333e-11"},
      {"299999999999999999999/300000000000000000000", "1"},
  }));
  CHECK(decimal_text(Rational::parse(value)) == text);
}

TEST_CASE("a knot below the range of doubles is written so that we read it back") {
  const Dyadic tiny(3, -2000);
  CHECK(Decimal::parse(decimal_text(tiny)).value == tiny);
  CHECK_FALSE(fits_double(tiny));
  CHECK(fits_double(Dyadic(1, -1074)));
  CHECK_FALSE(fits_double(Dyadic(1, 1024)));
  CHECK_FALSE(fits_double(Dyadic((Integer(1) << 53) + 1, 0)));
}

TEST_CASE("a rounded dyadic is recovered") {
  CHECK(recovered("0.1250076293945312", 16) == Dyadic(16385, -17));
  CHECK(recovered("-0.125007629394531", 15) == Dyadic(-16385, -17));
  CHECK(recovered("8.673617379884035e-19", 16) == Dyadic(1, -60));
  CHECK(recovered("0.1250076293945314", 16) != Dyadic(16385, -17));
}

TEST_CASE("any other knot is its nearest double") {
  const int digits = GENERATE(15, 16);
  for (int k = 1; k < 200; ++k) {
    const std::string text = fmt::format("{:g}", k / 100.0);
    CHECK(recovered(text, digits) == exactly(std::stod(text)));
  }
  for (const double value : {1.0 / 3, 2.0 / 3, -1.0 / 7, 1e-9, 0.1 + 0.2}) {
    const std::string text = fmt::format("{:.{}g}", value, digits);
    CHECK(recovered(text, digits) == exactly(std::stod(text)));
  }
}

TEST_CASE("a mesh printed in rounded doubles is read as the exact mesh") {
  // Deep enough that a knot alone is ambiguous, and only its parents tell what it is.
  const auto [format, digits, steps] = GENERATE(
      table<OutputFormat, int, int>({{OutputFormat::lr, 16, 104}, {OutputFormat::g2, 15, 96}}));
  const Space space = at({Rational(1, 3), Rational(1, 3)}, steps, {.degree = {1, 1}}).space();
  const std::string full = written(space, format);
  REQUIRE(rounded(full, digits) != full);
  CHECK(space_in(rounded(full, digits)) == space);
}

TEST_CASE("two spellings of a knot are one knot, but exact knots never merge") {
  const std::string tenths = replaced(
      replaced(replaced(replaced(two_boxes_lr, " 1 ", " 0.3 "), "[1 ", "[0.3 "), "(1,", "(0.3,"),
      "\n1 x", "\n0.3000000000000001 x");
  const Contents contents = parse_contents(tenths);
  CHECK(std::get<Space>(contents.document).mesh().boxes().front().x.high == exactly(0.3));
  CHECK(contents.contradictions.empty());
  REQUIRE(contents.warnings.size() == 1);
  CHECK_THAT(contents.warnings[0], Catch::StartsWith("line 13: the knot 0.3000000000000001"));

  const Dyadic beside = 1 + Dyadic(1, -52);
  const Space close(Mesh::tensor({1, 1}, {{0, 1, beside, 2}, {0, 1}}));
  CHECK(space_in(written(close, OutputFormat::lr)) == close);
}

TEST_CASE("writers warn of knots that a peer would round or merge") {
  const auto warnings_at = [](const Dyadic& knot, OutputFormat format) {
    std::ostringstream out;
    return write_space(out, format, Space(Mesh::tensor({1, 1}, {{0, knot, 1}, {0, 1}})));
  };
  CHECK(warnings_at(Dyadic(1, -26), OutputFormat::g2).empty());
  CHECK_THAT(warnings_at(Dyadic(1, -27), OutputFormat::g2).at(0),
             Catch::Contains("GoTools merges"));
  CHECK(warnings_at(Dyadic(1, -33), OutputFormat::lr).empty());
  CHECK_THAT(warnings_at(Dyadic(1, -34), OutputFormat::lr).at(0),
             Catch::Contains("LRsplines merges"));
  for (const OutputFormat format : {OutputFormat::lr, OutputFormat::g2, OutputFormat::vtu}) {
    CHECK(warnings_at(Dyadic(1, -1) + Dyadic(1, -53), format).empty());
    CHECK_THAT(warnings_at(Dyadic(1, -1) + Dyadic(1, -54), format).at(0),
               Catch::Contains("a double cannot hold"));
  }
}

}  // namespace eglr::test::interchange
