#include <cmath>
#include <numbers>

#include "eglr/formats/knot_recovery.hpp"
#include "eglr/lr/start.hpp"
#include "tests/support/samples.hpp"

namespace eglr::test::interchange {

namespace {

Dyadic recovered(const std::string& text, int digits) {
  const Decimal decimal = Decimal::parse(text);
  return recover_knots({&decimal, 1}, digits).front().value;
}

/// What is recovered from these knots as printf gives them.
Knots through(const std::string& format, const std::vector<double>& values) {
  std::vector<Decimal> written;
  written.reserve(values.size());
  for (const double value : values) {
    written.push_back(Decimal::parse(fmt::format(fmt::runtime(format), value)));
  }
  return FileKnots(written, true).ticks().values();
}

std::vector<double> in_doubles(const Knots& exact) {
  std::vector<double> values;
  for (const Coordinate& knot : exact) values.push_back(Rational(knot).to_double());
  return values;
}

/// With the cell that holds `point` halved, again and again.
Knots halved_towards(Knots all, const Rational& point, int times) {
  for (; times > 0; --times) {
    const auto above = std::ranges::upper_bound(all, Coordinate(point));
    all.insert(above, midpoint({*std::prev(above), *above}));
  }
  return all;
}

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
  CHECK(recovered("0.1250076293945414", 16) != Dyadic(16385, -17));
}

TEST_CASE("one tiny gap beside a long one keeps its dyadic end") {
  for (const auto& [format, from, twos] :
       {std::tuple("{:.16g}", 1, -34), std::tuple("{:.15g}", 128, -21)}) {
    const Knots meant{from - 1, from, from + Coordinate(1, twos), from + 1};
    CHECK(through(format, in_doubles(meant)) == meant);
  }
}

TEST_CASE("two axes of rounded knots keep their simple ratio") {
  const auto axis = [](std::initializer_list<std::string_view> texts) {
    std::vector<Decimal> written;
    for (const std::string_view text : texts) written.push_back(Decimal::parse(text));
    return FileKnots(written, true);
  };
  FileKnots across = axis({"0", "1.570796326794897"});
  FileKnots up = axis({"0", "1.570796326794897", "3.141592653589793"});
  FileKnots unrelated = axis({"0", "2.718281828459045"});
  FileKnots::relate(std::array{&across, &up, &unrelated});
  CHECK(up.ticks().values() == Knots{0, across[1], 2 * across[1]});
  CHECK(up.meant_by(Rational::parse("3.141592653589793")) == 2 * across[1]);
  CHECK(unrelated[1] == Coordinate::of("2.718281828459045"));
}

TEST_CASE("the simplest number of an interval is found") {
  CHECK(simplest_between(Rational(31, 100), Rational(34, 100)) == Rational(1, 3));
  CHECK(simplest_between(Rational(-22, 7), Rational(-314, 100)) == Rational(-22, 7));
  CHECK(simplest_between(Rational(5, 2), 7) == 3);
  CHECK(simplest_between(-1, 7) == 0);
  CHECK(simplest_between(Rational(355, 113), Rational(355, 113)) == Rational(355, 113));
}

TEST_CASE("a knot reads the same from any number of digits") {
  const std::string format =
      GENERATE("{:g}", "{:f}", "{:e}", "{:.10g}", "{:.15g}", "{:.16g}", "{:.17g}", "{:.25f}");
  const Knots meant =
      GENERATE(exact("0 1/3 2/3 1"), exact("0 1/7 0.3 5/11 1"), exact("-1 -1/3 1/3 1"),
               exact("0 0.123 0.77 4.1"), exact("100 301/3 302/3 101"), even_knots({0, 1}, 37),
               even_knots({Coordinate::of("0.2"), Coordinate::of("1.9")}, 21),
               halved_towards(exact("0 1/3 2/3 1"), Rational(2, 5), 14),
               halved_towards(exact("0 0.3 1"), Rational(1, 3), 14),
               halved_towards(exact("0 1"), Rational(1, 3), 16));
  CAPTURE(format);
  CHECK(through(format, in_doubles(meant)) == meant);
}

TEST_CASE("a short decimal is itself, even beside a simpler number") {
  const Knots meant = GENERATE(exact("0 0.333 0.667 1"), exact("0 0.33333 1"), exact("0 1 2.00001"),
                               exact("0 0.25 0.5 0.75 0.99999"), exact("0 1e-20 1"),
                               exact("500000.1 500001.1 500002.2 500003.1"));
  std::vector<Decimal> written;
  for (const Coordinate& knot : meant) written.push_back(Decimal::parse(decimal_text(knot)));
  CHECK(FileKnots(written, false).ticks().values() == meant);
}

TEST_CASE("the noise of sums in doubles is removed") {
  std::vector<double> sums{-1};
  while (sums.size() <= 20) sums.push_back(sums.back() + 0.1);
  CHECK(through("{:.17g}", sums) == even_knots({-1, 1}, 20));
}

TEST_CASE("knots between ends that are no simple numbers keep their exact ratios") {
  const std::string format = GENERATE("{:g}", "{:.12g}", "{:.15g}", "{:.17g}");
  const Knots shares = GENERATE(even_knots({0, 1}, 7), exact("-1/5 0 1/5 2/5 3/5"),
                                halved_towards(exact("0 1/3 2/3 1"), Rational(2, 5), 10));
  std::vector<double> values = in_doubles(shares);
  for (double& value : values) value *= std::numbers::e;
  Knots found = through(format, values);
  const Coordinate scale = found.back() / shares.back();
  for (Coordinate& knot : found) knot = knot / scale;
  CAPTURE(format);
  CHECK(found == shares);
}

TEST_CASE("recovery never moves a knot by much more than its rounding") {
  std::vector<double> graded{0};
  for (int k = 0; k < 400; ++k) graded.push_back(graded.back() + (0.002 * std::pow(1.00002, k)));
  const std::vector<double> found = in_doubles(through("{:g}", graded));
  REQUIRE(found.size() == graded.size());
  for (std::size_t k = 0; k < found.size(); ++k) CHECK(std::abs(found[k] - graded[k]) < 3e-6);
}

TEST_CASE("our own knots read back exactly at any depth") {
  const Knots start =
      GENERATE(exact("0 1/3 2/3 1"), exact("0 0.1 1"), exact("0 0.333333333333333 1"),
               exact("-7/9 1234567/98765431 3.14159265358979"));
  const Knots all = halved_towards(start, Rational(2, 7), GENERATE(0, 20, 50, 200));
  std::vector<Decimal> written;
  for (const std::string& text : spell_knots(all)) written.push_back(Decimal::parse(text));
  CHECK(FileKnots(written, true).ticks().values() == all);
}

TEST_CASE("no verdict fails through rounding, and one line tells of the recovery") {
  const Start start{exact("0 1/3 2/3 1"), exact("0 1/3 2/3 1")};
  const Space space =
      at({Rational(2, 5), Rational(1, 7)}, 7, {.domain = Domain::of_knots(start)}).space();
  const OutputFormat format = GENERATE(OutputFormat::lr, OutputFormat::g2);
  const Contents contents = parse_contents(rounded(written(space, format), GENERATE(6, 10, 15)));
  CHECK(std::get<Space>(contents.document) == space);
  CHECK(check(std::get<Space>(contents.document)).all_hold());
  REQUIRE(contents.warnings.size() == 1);
  CHECK_THAT(contents.warnings[0], Catch::StartsWith("recovered ") && Catch::Contains("\"1/3\""));
  const auto& [spelling, knot] = *contents.rounded.by_written_value.x.begin();
  CHECK(contents.rounded.meant_by({spelling, 1}) == Point{knot, 1});
}

TEST_CASE("the tolerance on weights follows their digits, and the surface stays as written") {
  const Space space = space_with_multiple_lines();
  const std::string text = rounded(written(space, OutputFormat::lr), GENERATE(6, 10));
  const Contents contents = parse_contents(text);
  CHECK(std::get<Space>(contents.document) == space);
  CHECK(contents.warnings.empty());

  const std::string far =
      replaced(replaced(two_boxes_g2, "\n3 0 1 4", "\n3 500000.1 500001.1 500004.1"), "5 1 1",
               "5 0.9999995 1");
  const Contents snapped = parse_contents(far);
  CHECK(std::get<Space>(snapped.document).table().weights.empty());
  CHECK(snapped.control_points->points[4] == Coordinates{5});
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
  CHECK(std::get<Space>(contents.document).mesh().boxes().front().x.high == Coordinate::of("0.3"));
  CHECK(contents.contradictions.empty());
  REQUIRE(contents.warnings.size() == 2);
  CHECK_THAT(contents.warnings[1], Catch::StartsWith("line 13: the knot 0.3000000000000001"));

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
