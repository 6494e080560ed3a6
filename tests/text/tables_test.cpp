#include <sstream>

#include "eglr/marks_file.hpp"
#include "eglr/text/notation.hpp"
#include "tests/support/catch.hpp"

namespace eglr::test {

namespace {

ListedMarks listed_in(const std::string& bytes) {
  std::istringstream in(bytes);
  return read_marks(in);
}

std::string in_utf16(std::string_view ascii) {
  std::string bytes = "\xff\xfe";
  for (const char letter : ascii) bytes += {letter, '\0'};
  return bytes;
}

std::vector<Box> boxes_meant(const std::string& text, const Refiner& refiner) {
  return meant_marks(listed_in(text), refiner.space().mesh().domain(), refiner).boxes;
}

}  // namespace

TEST_CASE("the same points read alike however they are saved") {
  const std::string text = GENERATE(
      as<std::string>(), "0.5,-0.25\n1234.5,3\n", "x,y\r\n0.5,-0.25\r\n1234.5,3",
      "0.5, -0.25\r1234.5, 3\r",
      "\xef\xbb\xbf\"X\",\"Y\"\n\"0.5\",\"-0.25\"\n\n,\n\"1,234.5\",\"3\"\n",
      "x;y\n0,5;-0,25\n1.234,5;3;;\n", "sep=;\n0,5;\u22120,25\n1\u00a0234,5;+3\n",
      "\"0,5\",\"-0,25\"\n\"1234,5\",3\n", "0,5\t-0,25\n1234,5\t3\n",
      "2\n  0,5  -0,25\n1234,5 \t 3\n", "# x y\n5.0e-01 -2.5D-01\n% next\n1.2345E+03 3.\n",
      "# y x\n-1/4,.5\n3,2469/2\n",
      "Points in the x y plane\nRun,7\n\n,note,Y (m),X "
      "(m),error\n,,m,m\n,\"a,\n\"\"b\",-0.25,0.5,nan\n,,3,1234.5\n",
      "Survey of 2024\nEasting,Northing\n0.5,-0.25\n1234.5,3\n", ",0.5,-0.25\n,1234.5,3\n",
      "u|v\n0.5|-0.25\nu|v\n1234.5|3\n", in_utf16("x\ty\r\n0.5\t-0.25\r\n1234.5\t3\r\n"),
      R"({"points": [["1/2", -0.25], [1234.5, 3]]})", R"([[0.5, -0.25], {"y": 3, "x": 1234.5}])");
  CAPTURE(text);
  CHECK(listed_in(text).marks == Marks{.points = {{{1, 2}, {-1, 4}}, {{2469, 2}, 3}}});
}

TEST_CASE("boxes are four numbers, in the order that a header gives") {
  const std::string text =
      GENERATE(as<std::string>(), "0,1,2,3", "id,x,y,x_min,y_min,x_max,y_max\n7,0.5,2.5,0,2,1,3",
               "x1 y1 x2 y2\n0 2 1 3", R"({"boxes": [[0, 1, 2, 3]]})", "[[0, 1, 2, 3]]");
  CAPTURE(text);
  CHECK(listed_in(text).marks == Marks{.boxes = {box("0 1 2 3")}});
}

TEST_CASE("a file may list nothing") {
  CHECK(listed_in(GENERATE("", " \n", "x,y\n", "# converged\n", "[]", R"({"boxes": []})")).marks ==
        Marks());
}

TEST_CASE("a file that is broken or ambiguous is refused with its line, value and cause") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {",0.5\n1,2\n", R"(line 1: ",0.5" is neither a row of numbers)"},
      {"id,x,y\n1,2,3\nTotal,2,3\n", R"(line 3: "Total" begins a row that sums up)"},
      {"1,2\n3,four\n", R"(line 2: "four" is not a number)"},
      {"0.5,O.25\n1,2\n", R"(line 1: "0.5,O.25" is neither a row of numbers nor a header)"},
      {"x,y\nnan,nan\n1,2\n", R"(line 2: "nan" is not a number)"},
      {"x,y\n1,2\n#DIV/0!,2\n", R"(line 3: "#DIV/0!" is not a number)"},
      {"x,y,note\n1,2,\"a\nb\"\n1,,c\n", "line 4: column 2 is empty"},
      {"x,y\n0,5,0,25\n",
       "line 2: the row has 4 cells but the header has 2; numbers with decimal commas"},
      {"x y error\n1 2 3\n1 3\n", "line 3: the row has 2 cells but the header has 3"},
      {"1,2\n0,1,2,3\n", "line 2: the row has 4 cells but the first row has 2"},
      {"1,2,3\n", R"(line 1: "1,2,3" has 3 numbers; tell which to take with a header)"},
      {"id,x\n1,2\n", R"(line 1: "id,x" is neither)"},
      {"x,y,X\n1,2,3\n", "line 1: two columns are called x"},
      {"1,234\t5\n", R"(line 1: the comma in "1,234" may mark decimals or thousands)"},
      {"0,5;1\n1.234;1\n", R"(line 2: "1.234" and "0,5" on line 1 disagree on the decimal mark)"},
      {"1,2\n\"3,4\n", "line 2: a quote is never closed"},
      {"\na,1,2\n", R"(line 2: "a,1,2" is not a row of numbers, and none follows)"},
      {"0,0,1,1\n",
       "line 1: four numbers are a box x0, x1, y0, y1, but [0, 0] x [1, 1] has no area"},
      {"1,2\n1/0,2\n", "line 2: \"1/0\" has a zero denominator"},
      {"{\"points\": [[1, 2],\n[3]]}", "line 2, points[1]"},
      {R"({"point": [[1, 2]]})", "points"},
      {R"({"points": 3})", "expected a list"},
  }));
  CAPTURE(text);
  CHECK_REFUSED(listed_in(text), InputError, message);
}

TEST_CASE("a rounded box is the leaf that it spells") {
  const Settings settings{.domain = Domain::divided(box("0 1 0 1"), {3, 3}),
                          .strategy = GENERATE(Strategy::eg, Strategy::full_span)};
  const auto refiner = make_refiner(settings);
  const Box leaf = refiner->box_at({{1, 2}, 1});
  CHECK(boxes_meant("0.333333,0.666667,0.666666,1\n1/3,2/3,2/3,1\n"
                    "0.3333333432674408,0.66666666666666674,0.67,1\n0.333333,0.666667,0.67,1",
                    *refiner) == std::vector(4, leaf));
  CHECK_REFUSED(boxes_meant("0,1/3,0,1/3\n0,0.335,0,1/3", *refiner), InputError,
                "line 2: [0, 0.335] x [0, 0.33333333333333333] is not a box of the mesh");
  CHECK_REFUSED(boxes_meant("0,1,0,1", *refiner), InputError, "is not a box of the mesh");
  CHECK_REFUSED(boxes_meant("1,2,0,1", *refiner), InputError, "is outside the domain");
  CHECK_REFUSED(boxes_meant("0,0\n2,0", *refiner), InputError,
                "line 2: the point (2, 0) is outside");
}

TEST_CASE("a deep leaf is told from its parent in 16 digits") {
  const Point point{{1, 3}, {1, 3}};
  const auto cut = [](const Box& box) {
    std::string row;
    for (const Coordinate& edge : {box.x.low, box.x.high, box.y.low, box.y.high}) {
      row += rounded_decimal(edge).substr(0, 18) + ' ';
    }
    return row;
  };
  const Refinement deep = at(point, 80, {.degree = {1, 1}});
  CHECK(boxes_meant(cut(deep.box_at(point)), deep) == std::vector{deep.box_at(point)});
  CHECK_REFUSED(boxes_meant(cut(at(point, 79, {.degree = {1, 1}}).box_at(point)), deep), InputError,
                "is not a box of the mesh");
}

TEST_CASE("decimals are rounded to 17 digits") {
  const auto [exact, rounded] =
      GENERATE(table<std::string, std::string>({{"0", "0"},
                                                {"-1200", "-1200"},
                                                {"1/10", "0.1"},
                                                {"2/3", "0.66666666666666667"},
                                                {"0.999999999999999999", "1"},
                                                {"-12.5", "-12.5"},
                                                {"1e-6", "0.000001"},
                                                {"25e-32", "2.5e-31"},
                                                {"123456789012345678901", "1.2345678901234568e20"},
                                                {"1e-9999", "1e-9999"},
                                                {"9e9999", "9e9999"}}));
  CHECK(rounded_decimal(Rational::parse(exact)) == rounded);
}

}  // namespace eglr::test
