#include <algorithm>
#include <nlohmann/json.hpp>

#include "tests/support/samples.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test::interchange {

namespace {

using Style = Highlight::Style;

std::vector<Box> highlighted(const Picture& picture, Style style, bool lines = false) {
  std::vector<Box> boxes;
  for (const Highlight& highlight : picture.highlights) {
    if (highlight.style == style && (area(highlight.box) == 0) == lines)
      boxes.push_back(highlight.box);
  }
  return boxes;
}

const std::string compile = "pdflatex -no-shell-escape -interaction=nonstopmode -halt-on-error ";

}  // namespace

TEST_CASE("TikZ pictures compile, at any depth and with any text") {
  Shell shell;
  Picture picture = picture_of_supports_at(at({0, 0}, 60).space(), {0, 0});
  picture.title = "\\undefined{ $ & # % _ ^ ~ \xc3\xa9 \xff\n\\undefined";
  picture.notes = {"[3pt] }", picture.title};
  save(shell.path("page.tex"), picture);
  CHECK_THAT(shell.output(compile + "page.tex"), Catch::Contains("page.pdf (1 page"));

  save(shell.path("figure.tikz"), picture);
  shell.write(
      "paper.tex",
      R"(\documentclass{article}\usepackage{tikz}\begin{document}\input{figure.tikz}\end{document})");
  CHECK_THAT(shell.output(compile + "paper.tex"), Catch::Contains("paper.pdf ("));
  shell.write("figure.tikz", picture.title);
  CHECK(shell.run(compile + "paper.tex").status != 0);
}

TEST_CASE("a TikZ picture has each line where it belongs") {
  const std::string text = written(space_in(two_boxes_lr), OutputFormat::tikz);
  CHECK_THAT(text, Catch::Contains("\\draw[meshline=1] (2.0000,0.0000) -- (2.0000,4.0000);\n") &&
                       Catch::Contains("\\draw[meshline=2] (0.0000,4.0000) -- (8.0000,4.0000);\n"));
}

TEST_CASE("meshio reads a VTU file back") {
  Shell shell;
  shell.write("m.lr", two_boxes_lr);
  shell.output("eglr convert m.lr -o m.vtu");
  // Debian's own Python is the one that sees Debian's meshio.
  const auto found = nlohmann::json::parse(
      shell.output("/usr/bin/python3 \"$EGLR_SOURCE/tests/support/read_vtu.py\" m.vtu"));
  CHECK(found == nlohmann::json::parse(R"({
    "corners": [[[0, 0, 0], [1, 0, 0], [1, 2, 0], [0, 2, 0]], [[1, 0, 0], [4, 0, 0], [4, 2, 0], [1, 2, 0]]],
    "surface": [[1, 3, 4, 2], [3, 5, 0.6, 4]], "level": [1, 0], "functions": [4, 4]})"));
}

TEST_CASE("a function's picture shows its support and knot lines") {
  const Space space = space_in(two_boxes_lr);
  const Picture picture = picture_of_functions(space, std::vector<std::size_t>{2});
  CHECK(highlighted(picture, Style::tinted) == std::vector{box("0 4 0 2")});
  CHECK_THAT(highlighted(picture, Style::solid, true), Catch::VectorContains(box("1 1 0 2")));

  const Picture over = picture_of_supports_at(space, {2, 1});
  CHECK(highlighted(over, Style::solid) == std::vector{box("1 4 0 2")});
  CHECK(highlighted(over, Style::outline).size() == 4);
}

TEST_CASE("the pictures of a step lead from one mesh to the next") {
  const Point third{Rational(1, 3), Rational(1, 3)};
  Refinement refinement = at(third, 7);
  const Mesh before = refinement.space().mesh();
  const auto iterations = pictures_of_step(refinement, {.points = {third}});
  CHECK(refinement.space() == at(third, 8).space());
  REQUIRE(iterations.size() == 1);
  const std::vector<Picture>& series = iterations.front();
  REQUIRE(series.size() == 6);
  CHECK(series.front().mesh == before);
  CHECK(series.back().mesh == refinement.space().mesh());
  CHECK(highlighted(series[0], Style::solid) == std::vector{box("1/4 3/8 5/16 3/8")});
  CHECK(highlighted(series[1], Style::outline).size() == 9);

  for (std::size_t i = 2; i + 1 < series.size(); ++i) {
    std::vector<Meshline> red;
    for (const Box& line : highlighted(series[i], Style::solid, true)) {
      red.push_back(line.x.length() == 0 ? Meshline::vertical(line.x.low, line.y)
                                         : Meshline::horizontal(line.y.low, line.x));
    }
    CHECK(series[i].mesh != series[i + 1].mesh);
    CHECK(series[i].mesh.with(red) == series[i + 1].mesh);
  }
  // Level 8 is made by vertical lines, so its shadows are horizontal.
  const std::vector<Box> casting = highlighted(series[3], Style::solid);
  CHECK(std::ranges::includes(shadow(series[3].mesh, casting, Axis::x),
                              highlighted(series[3], Style::tinted)));
}

TEST_CASE("draw numbers the pictures of a step") {
  Shell shell;
  shell.write("s.json", R"({"steps": [{"points": [["0", "0"]], "repeat": 3}]})");
  CHECK_THAT(shell.output("eglr draw s.json --step 2 -o p.svg"),
             Catch::Contains("p-04.svg: step 2, iteration 1: the shadows need no grading\n"));
  CHECK_THAT(shell.read("p-05.svg"), Catch::Contains("4 boxes, 16 functions"));
}

}  // namespace eglr::test::interchange
