#include <sstream>

#include "eglr/formats/mesh_json.hpp"
#include "tests/support/catch.hpp"

namespace eglr::test {

namespace {

std::string mesh_text(const Space& space) {
  std::ostringstream out;
  write_mesh_json(out, space);
  return out.str();
}

std::string as_utf16(const std::string& ascii, bool is_big_endian) {
  std::string bytes;
  for (const char letter : ascii)
    bytes += is_big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
  return bytes;
}

/// A mesh file of one box, with further lines and members.
std::string one_box(const std::string& lines, const std::string& members = "") {
  return R"({"degree": 1, "lines": [{"x": 0, "y": [0, 1], "multiplicity": 2},
    {"x": 1, "y": [0, 1], "multiplicity": 2}, {"y": 0, "x": [0, 1], "multiplicity": 2},
    {"y": 1, "x": [0, 1], "multiplicity": 2})" +
         lines + "]" + members + "}";
}

std::string with_step(const std::string& step) {
  return R"({"steps": [{"points": []}, )" + step + "]}";
}

}  // namespace

TEST_CASE("a mesh comes back whole, and as the same bytes") {
  const Space space = GENERATE(dependent_space(), at({1, 1}, 140, {{1, 1}}).space());
  const Space again = std::get<Space>(parse_document(mesh_text(space)));
  CHECK(again == space);
  CHECK(mesh_text(again) == mesh_text(space));
}

TEST_CASE("a sequence comes back whole") {
  const Sequence sequence{
      {{3, 1}, Variant::vertical, Grader::printed, {{-1, dyadic("1/4")}, 3, {2, 5}}, Strategy::hlr},
      {{},
       {{.points = {{{1, 3}, 1}}, .boxes = {box("0 1 2 3")}, .along = {Shape::bean}}, 0},
       {{.along = {Segment{{0, 1}, {2, 3}}, Polygon{{{0, 0}, {1, 0}, {0, 1}}},
                   Circle{{1, 2}, {1, 7}}}},
        9}}};
  std::ostringstream out;
  write_sequence_json(out, sequence, "a \"comment\"\n\xff");
  CHECK(std::get<Sequence>(parse_document(out.str())) == sequence);
}

TEST_CASE("a file reads the same however an editor saves it") {
  const std::string plain =
      "{\"steps\": [{\"repeat\": 2,\r\n \"points\": [[0.1, \"1/3\"]]}],\r\n\t\"degree\": [1, 3]} "
      "\r\n\r\n";
  for (const std::string& bytes :
       {plain, "\xef\xbb\xbf" + plain, "\xff\xfe" + as_utf16(plain, false),
        "\xfe\xff" + as_utf16(plain, true), as_utf16(plain, false), as_utf16(plain, true)}) {
    CHECK(std::get<Sequence>(parse_document(bytes)) ==
          Sequence{{{1, 3}}, {{{.points = {{{1, 10}, {1, 3}}}}, 2}}});
  }
}

TEST_CASE("a plain JSON number is taken from its digits") {
  const auto sequence = std::get<Sequence>(parse_document(
      R"({"degree": 2.0, "steps": [{"points": [[0.50000000000000000000000001, -1e-400],
                                               [123456789012345678901234567890, -3]]}]})"));
  CHECK(sequence.steps.at(0).marks.points ==
        std::vector<Point>{{Rational(1, 2) + Rational(1, power(10, 26)), {-1, power(10, 400)}},
                           {Integer::from_digits("123456789012345678901234567890"), -3}});
}

TEST_CASE("absent boxes and functions are derived, and listed ones are kept") {
  const std::string half = R"(, {"y": 0.5, "x": [0, 1]})";
  CHECK(std::get<Space>(parse_document(one_box(half))) == at({0, 0}, 1, {{1, 1}}).space());
  const auto claimed =
      parse_document(one_box(half, R"(, "functions": [{"y": [0, 0, 1], "x": [0, 1, 1]}])"));
  CHECK(std::get<Space>(claimed).functions() ==
        std::vector<Function>{{{knots("0 1 1"), knots("0 0 1")}, 1}});
}

TEST_CASE("bad files are refused with the place and the cause") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {" \n", "empty"},
      {"{\n\"steps\": [", "line 2, column 11: the file ends too early"},
      {"{\"steps\": [],\n}", "line 2, column 1: not valid JSON"},
      {"{\"steps\": []} x", "not valid JSON"},
      {"{\"degree\": 1e999}", "must be written as a string"},
      {std::string("{\"steps\": []}\n\0", 15), "line 2: a zero byte"},
      {std::string("\xff\xfe{\0}", 5), "middle of a character"},
      {std::string("\xff\xfe{\0\0\xd8}\0", 8), "half a surrogate pair"},
      {"{\"steps\": " + std::string(99, '['), "limit of 64"},
      {"{}", "the key \"steps\" is missing"},
      {"{\n\"stepz\": []}", R"(line 2: unknown key "stepz" (did you mean "steps"?))"},
      {R"({"steps": [], "steps": []})", "given twice"},
      {R"({"format": "eglr-mush"})", "did you mean \"eglr-mesh\""},
      {R"({"version": 4, "steps": []})", "up to version 3, not version 4"},
      {R"({"version": 0, "steps": []})", "not version 0"},
      {R"({"degree": [2, 0], "steps": []})", "degree: degree 0 is outside the limits 1 to 40"},
      {R"({"degree": [2], "steps": []})", "expected a bidegree [p1, p2], found a list of 1"},
      {R"({"variant": 1, "steps": []})", "variant: expected a string, found 1"},
      {R"({"domain": {"side": 1, "knots": [[0, 1], [0, 1]]}, "steps": []})", "in place of"},
      {R"({"domain": {"knots": [[0, 1]]}, "steps": []})",
       "domain.knots: expected the knots of each"},
      {R"({"domain": {"knots": [[0, 1], [1, 0]]}, "steps": []})", "the y knots must not decrease"},
      {R"({"degree": 1, "domain": {"knots": [[0, 0.1, 0.1, 0.1, 1], [0, 1]]}, "steps": []})",
       "the knot x = 0.1 has multiplicity 3; degree 1 allows 2"},
      {one_box("", R"(, "start": {"knots": [[0, 0.5, 1], [0, 1]]})"),
       "start: the mesh lacks its start's line x = 1/2"},
      {one_box("", R"(, "start": {"knots": [[0, 2], [0, 1]]})"), "start: the start has the domain"},
      {R"({"domain": {"roots": [0, 1]}, "steps": []})", "at least 1 x 1"},
      {R"({"steps": {}})", "steps: expected a list, found an object"},
      {with_step("3"), "steps[1]: expected an object"},
      {with_step(R"({"repeat": 1})"), "steps[1]: a step needs"},
      {with_step(R"({"points": [], "repeat": -1})"), "steps[1].repeat: the number of repeats"},
      {with_step(R"({"points": ["1/3", "1/3"]})"), "steps[1].points[0]: expected a point [x, y]"},
      {with_step(R"({"points": [[null, true]]})"), "points[0][0]: expected a number, found null"},
      {with_step(R"({"boxes": [[0, 0, 1, 1]]})"), "needs x0 < x1"},
      {with_step(R"({"along": "diagnal"})"), "did you mean \"diagonal\""},
      {with_step(R"({"along": {}})"), "just one of"},
      {R"({"degree": 1, "boxes": []})", "the key \"lines\" is missing"},
      {R"({"degree": 1, "lines": 4})", "lines: expected a list"},
      {one_box(R"(, {"x": 0.5, "y": 1})"), "line 3, lines[4]: a line has one of"},
      {one_box(R"(, {"x": 0.5, "y": [0, 1], "multiplicity": 3})"),
       "line 3, lines[4]: the line x = 1/2"},
      {one_box(R"(, {"x": 0.5, "y": [0, 0.5]})"), "no box partition"},
      {one_box("", R"(, "boxes": [[0, 1, 0, 2]])"), "boxes[0]: [0, 1] x [0, 2] is not a box"},
      {one_box("", R"(, "boxes": [[0, 1, 0, 1], [0, 1, 0, 1]])"),
       "boxes[1]: [0, 1] x [0, 1] is listed twice"},
      {one_box("", R"(, "boxes": [])"), "which is missing"},
      {one_box("", R"(, "functions": [{"x": [0, 1], "y": [0, 0, 1]}])"),
       "functions[0]: B[0 1; 0 0 1] has 2"},
      {one_box("", R"(, "functions": [{"x": [0, 1, 0], "y": [0, 0, 1]}])"),
       "functions[0]: the x knots of B[0 1 0; 0 0 1] must not decrease"},
      {one_box("", R"(, "functions": [{"x": [0, 0, 1], "y": [1, 1, 1]}])"),
       "functions[0]: the y knots of B[0 0 1; 1 1 1] must not decrease"},
      {one_box("", R"(, "functions": [{"x": [0, 0, 1], "y": [0, 1, 2]}])"),
       "functions[0]: B[0 0 1; 0 1 2] leaves the domain"},
      {one_box("", R"(, "functions": [{"x": [0, 0, 1], "y": [0, 0, 1]}, {"x": [0], "y": [0]}])"),
       "functions[1]: B[0; 0] has 1"},
      {one_box("", R"(, "boxes": [[0, "1/0", 0, 1]])"), "boxes[0][1]: \"1/0\" has a zero"},
      {one_box("", R"(, "boxes": [[0, [], 0, 1]])"), "boxes[0][1]: expected a number"},
  }));
  CHECK_REFUSED(parse_document(text), InputError, message);
}

TEST_CASE("a mesh file past the limit is refused") {
  CHECK_REFUSED(parse_document(mesh_text(dependent_space()), {.max_boxes = 60}), LimitError,
                "limit of 60");
  CHECK_NOTHROW(parse_document(mesh_text(dependent_space()), {.max_boxes = 61}));
}

}  // namespace eglr::test
