#include "tests/support/samples.hpp"

namespace eglr::test::interchange {

namespace {

const Space two_boxes(Mesh::tensor({1, 1}, {knots("0 1 4"), knots("0 2")}));
const ControlPoints two_boxes_points{{{1}, {2}, {3}, {4}, {5}, {Rational(3, 5)}}};

void check_is_two_boxes(const std::string& text) {
  const Contents contents = parse_contents(text);
  CHECK(std::get<Space>(contents.document) == two_boxes);
  CHECK(contents.control_points == two_boxes_points);
  CHECK(contents.warnings.empty());
  CHECK(contents.contradictions.empty());
}

ControlPoints decimal_points(const Space& space) {
  ControlPoints control;
  for (std::size_t i = 0; i < space.functions().size(); ++i) {
    control.points.push_back({Rational(i * i, 1000), -Rational(i % 7, 10), Rational(1 + (i % 3))});
  }
  return control;
}

}  // namespace

TEST_CASE("files are read as editors save them") {
  const std::string text = GENERATE(two_boxes_lr, two_boxes_g2);
  check_is_two_boxes(text);
  check_is_two_boxes(replaced(text, "\n", " \t\r\n\r\n"));
  check_is_two_boxes(replaced(text, "\n", "\r"));
  check_is_two_boxes(replaced(text, " ", "\xc2\xa0"));
  check_is_two_boxes("\xef\xbb\xbf\n" + text.substr(0, text.size() - 1));
  std::string utf16 = "\xff\xfe";
  for (const char letter : text) utf16 += std::string{letter, '\0'};
  check_is_two_boxes(utf16);
}

TEST_CASE("old forms of .lr are read") {
  const std::string by_sides =
      replaced(replaced(two_boxes_lr, "(1, 0) x (4, 2)", "(1, 4) x (0, 2)"), "(0, 0) x (1, 2)",
               "(0, 1) x (0, 2)");
  check_is_two_boxes(by_sides);
  check_is_two_boxes(replaced(by_sides, " [2] :", ":"));
  check_is_two_boxes(replaced(two_boxes_lr, " [2] :", ":"));
  check_is_two_boxes(replaced(two_boxes_lr, " SURFACE", ""));
  check_is_two_boxes(two_boxes_lr.substr(two_boxes_lr.find("\t2\t2")));
}

TEST_CASE("lines alone are enough") {
  CHECK(space_in("2 2 0 5 0 2 0  0 x [0, 2] (2)  1 x [0, 2] (1)  4 x [0, 2] (2)"
                 "  [0, 4] x 0 (2)  [0, 4] x 2 (2)") == two_boxes);
  CHECK(space_in(two_boxes_g2.substr(0, two_boxes_g2.find("6\n")) + "0") == two_boxes);
}

TEST_CASE("spaces and control points survive every format") {
  const Space space = GENERATE(dependent_space(), space_with_multiple_lines(),
                               along(Shape::diagonal, 5, {.degree = {3, 1}}).space());
  const OutputFormat format = GENERATE(OutputFormat::json, OutputFormat::lr, OutputFormat::g2);
  const ControlPoints control = decimal_points(space);
  const Contents contents = parse_contents(written(space, format, control));
  CHECK(std::get<Space>(contents.document) == space);
  CHECK(contents.control_points == control);
  CHECK(contents.warnings.empty());
  CHECK(contents.contradictions.empty());
}

TEST_CASE("a rational surface survives every format") {
  const Space space = space_with_multiple_lines();
  ControlPoints control = decimal_points(space);
  control.is_rational = true;
  for (Coordinates& point : control.points) point.back() = point.back() == 3 ? 4 : point.back();
  const OutputFormat format = GENERATE(OutputFormat::json, OutputFormat::lr, OutputFormat::g2);
  CHECK(parse_contents(written(space, format, control)).control_points == control);
  control.points[0].back() = 0;
  CHECK_THROWS_WITH(written(space, OutputFormat::g2, control), Catch::Contains("weight 0"));
}

TEST_CASE("without control points the identity map is written, and JSON leaves it out") {
  const Space space = along(Shape::diagonal, 5, {.degree = {2, 4}}).space();
  const OutputFormat format = GENERATE(OutputFormat::lr, OutputFormat::g2);
  auto control = parse_contents(written(space, format)).control_points;
  REQUIRE(control);
  const Point point{Rational(1, 3), Rational(2, 7)};
  CHECK(surface_at(space, *control, point) == Coordinates{point.x, point.y});

  control->points[3][0] += Rational::parse("1e-15");
  CHECK(written(space, OutputFormat::json, control) == written(space, OutputFormat::json));
  control->points[3][0] += Rational::parse("1e-12");
  CHECK(parse_contents(written(space, OutputFormat::json, control)).control_points == control);
}

TEST_CASE("control points in JSON follow the file's order of functions") {
  const std::string text = written(two_boxes, OutputFormat::json, two_boxes_points);
  const std::string first = R"({"x": ["0", "0", "1"], "y": ["0", "0", "2"], "weight": "1"})";
  const std::string second = R"({"x": ["0", "0", "1"], "y": ["0", "2", "2"], "weight": "1"})";
  const std::string swapped = replaced(text, first + ",\n  " + second, second + ',' + first);
  CHECK(parse_contents(swapped).control_points->points.front() == Coordinates{2});
  CHECK_THROWS_WITH(parse_contents(replaced(text, "[\"1\"],", "")),
                    Catch::Contains("5 control points for 6 functions"));
  CHECK_THROWS_WITH(parse_contents(replaced(text, "[\"2\"],", "[1, 2],")),
                    Catch::Contains("and another 2"));
}

TEST_CASE("a line runs on beneath one of higher multiplicity") {
  CHECK_THAT(written(space_with_multiple_lines(), OutputFormat::lr),
             Catch::Contains("\n1 x [0, 2] (2)\n1 x [0, 3] (1)\n"));
}

TEST_CASE("rounded weights become exact, and wrong ones are reported") {
  const Space space = dependent_space();
  CHECK(space_in(rounded(written(space, OutputFormat::lr), 16)) == space);
  CHECK(space_in(rounded(written(space, OutputFormat::g2), 15)) == space);
  CHECK(space_in(replaced(two_boxes_lr, "5 (1)", "5 (0.9999999999999997)")) == two_boxes);

  const auto [text, place] = GENERATE(table<std::string, std::string>(
      {{replaced(two_boxes_lr, "5 (1)", "5 (0.99999999999)"), "line 9"},
       {replaced(two_boxes_g2, "5 1 1", "5 0.99999999999 1"), "line 12"}}));
  const Contents contents = parse_contents(text);
  CHECK(
      contents.warnings ==
      Warnings{place +
               ": the weight 0.99999999999 is off by more than round-off: knot insertion gives 1"});
  CHECK(check(std::get<Space>(contents.document), Claim::basis).fails());
}

TEST_CASE("an element list that contradicts the rest is reported") {
  const auto [old, with, fault] = GENERATE(table<std::string, std::string, std::string>({
      {"{0, 1, 2, 5}", "{0, 1, 5}", "omits function 2"},
      {"{0, 1, 2, 5}", "{0, 1, 2, 3, 5}", "lists function 3, whose support does not reach it"},
      {"{0, 1, 2, 5}", "{0, 1, 1, 2, 5}", "lists function 1 twice"},
      {"{0, 1, 2, 5}", "{0, 1, 2, 5, 6}", "lists function 6, but they run from 0 to 5"},
      {"(0, 0) x (1, 2)", "(0, 0) x (1, 1)", "is not a box that the lines make"},
      {"(0, 0) x (1, 2)", "(1, 0) x (4, 2)", "is listed twice"},
  }));
  const std::string text = replaced(two_boxes_lr, old, with);
  const Contents contents = parse_contents(text);
  CHECK(std::get<Space>(contents.document) == two_boxes);
  CHECK_THAT(contents.contradictions.at(0),
             Catch::StartsWith("line 19: ") && Catch::Contains(fault));
  CHECK_THROWS_WITH(parse_document(text), Catch::Contains(fault));
}

TEST_CASE("elements name functions by ID where positions do not fit") {
  const std::string by_id = replaced(
      replaced(replaced(two_boxes_lr, "7: [0 1 4", "9: [0 1 4"), "{0, 5, 4, 3}", "{9, 2, 3, -1}"),
      "{0, 1, 2, 5}", "{9, 7, 0, 2}");
  check_is_two_boxes(by_id);
  CHECK_THAT(parse_contents(replaced(by_id, "0, 2}", "0, 2, 8}")).contradictions.at(0),
             Catch::Contains("lists function 8, but none has that ID"));
}

TEST_CASE("a bad .lr file is refused with the line and the cause") {
  const auto [old, with, message] = GENERATE(table<std::string, std::string, std::string>({
      {"SURFACE", "VOLUME", "line 1: this is a volume"},
      {"\t2\t2\t6", "\t99\t2\t6", "line 3: the order (degree + 1) in x: \"99\" is outside"},
      {"\t6\t", "\t2000000000\t", "line 3: the number of functions is 2000000000, but only"},
      {"\t6\t", "\t7\t", "line 12: expected ':'"},
      {"\t1\t0\n", "\t1\t1\n", "line 3: a rational surface needs"},
      {"0.6", "nan", "line 8: expected a coordinate of a control point, found \"nan\""},
      {"0.6", "3/5", "line 8: a coordinate of a control point: \"3/5\" is not a finite decimal"},
      {"0.6", "1e9999", "line 8: a coordinate of a control point: the exponent"},
      {"-1: [1 4 4", "-1: [4 1 4", "line 8: the x knots of"},
      {"-1: [1 4 4", "-1: [1 4 5", "line 8: B[1 4 5; 0 2 2] leaves the domain"},
      {"1 x [0, 2] (1)", "1 x [0, 2] (3)", "line 13: the line x = 1"},
      {"1 x [0, 2] (1)", "1 x [0, 1] (1)", "line 12: the lines form no box partition"},
      {"2, 5}\n", "2, 5}\n2 2", "line 20: expected the end of the file"},
  }));
  CHECK_THROWS_WITH(parse_contents(replaced(two_boxes_lr, old, with)), Catch::StartsWith(message));
}

TEST_CASE("a bad .g2 file is refused with the line and the cause") {
  const auto [old, with, message] = GENERATE(table<std::string, std::string, std::string>({
      {"293", "793", "line 1: this is an LR volume of GoTools (class 793)"},
      {"293", "210", "line 1: this is a trimmed surface (class 210)"},
      {"\n6\n", "\n5\n", "line 13: expected the end of the file"},
      {"\n3 0 1 4", "\n3000000000 0 1 4", "line 3: the number of x knots is 3000000000, but"},
      {"\n3 0 1 4", "\n3 0 4 1", "line 3: the x knots must increase, but 1 follows 4"},
      {"  1 0 1  ", "  2 0 1 0 0  ", "line 5: the pieces of a line must be in order"},
      {"  1 0 1  ", "  1 0 3  ", "line 5: the line x = 1"},
      {"\n6\n", "\n600\n", "line 7: the number of functions is 600, but"},
      {"5 1 1  3 1 2 2", "5 1 1  3 1 2 3", "line 12: the index of an x knot"},
      {"5 1 1  3 1 2 2", "5 1 1  4 1 2 2 2", "line 12: B[1 4 4 4; 0 0 2] has 4 knots"},
      {"1 0  5 1 1", "2 0  5 5 1 1", "line 12: expected a function of dimension 1"},
      {"5 1 1", "5 0 1", "line 12: the weight gamma is 0"},
  }));
  CHECK_THROWS_WITH(parse_contents(replaced(two_boxes_g2, old, with)), Catch::StartsWith(message));
}

TEST_CASE("a file is refused wherever it is cut, and past the limit on boxes") {
  const std::string text = GENERATE(two_boxes_lr, two_boxes_g2);
  for (std::size_t size = 0; size + 1 < text.size(); ++size) {
    CHECK_THROWS_AS(parse_contents(text.substr(0, size)), InputError);
  }
  CHECK_THROWS_WITH(parse_contents(text.substr(0, text.size() - 2)), Catch::Contains("cut short"));
  CHECK_THROWS_AS(parse_contents(text, {.max_boxes = 1}), LimitError);
}

}  // namespace eglr::test::interchange
