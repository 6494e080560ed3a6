#include <algorithm>
#include <cmath>

#include "eglr/pictures/figure.hpp"
#include "tests/support/samples.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test::interchange {

namespace {

using Catch::Contains;

Picture figure_of(const Space& space, Look look) {
  Picture picture = picture_of(space);
  picture.look = std::move(look);
  return picture;
}

std::vector<std::string> texts_in(const Picture& picture) {
  std::vector<std::string> texts;
  for (const Label& label : laid_out(picture, false).labels) texts.push_back(label.text);
  return texts;
}

/// What lies on top: the curves, if there are any and no points.
std::vector<Trace> last_traces(const Picture& picture) {
  return laid_out(picture, false).layers.back().traces;
}

}  // namespace

TEST_CASE("a window is cut out exactly, with its curve, at any depth") {
  const Coordinate side = Coordinate(1).shifted(-1500);
  const Coordinate half = dyadic("1/2");
  const Space space = at({0, 0}, 2).space();
  Picture picture =
      figure_of(space, {.window = Box{{half - side, half + side}, {half, half + side}},
                        .marks = {.along = {Shape::diagonal}}});
  CHECK(last_traces(picture) == std::vector<Trace>{{{360, 0}, {720, 360}}});
  picture.look->has_axes = true;
  CHECK(texts_in(picture) ==
        std::vector<std::string>{"0.5", "+5.7e-452", "x", "0.5", "+2.85e-452", "y"});

  // The circle's top is at (1/2, 13/16).
  const Coordinate small = Coordinate(1).shifted(-70);
  const Coordinate top = dyadic("13/16");
  const auto arcs = last_traces(
      figure_of(space, {.window = Box{{half - small, half + small}, {top - small, top + small}},
                        .marks = {.inside = {Shape::circle}}}));
  REQUIRE_FALSE(arcs.empty());
  for (const Trace& arc : arcs) {
    for (const Spot& spot : arc) CHECK(spot.y == Approx(360));
  }
  CHECK_THROWS_WITH(laid_out(figure_of(space, {.window = box("1 2 0 1")}), true),
                    Contains("shows nothing of the domain"));
}

TEST_CASE("axes have exact ticks where those are short, and round ones elsewhere") {
  const Space space = space_in(two_boxes_lr);
  CHECK(texts_in(figure_of(space, {.window = box("0 1 0 1/4"), .has_axes = true})) ==
        std::vector<std::string>{"0", "1", "1/2", "x", "0", "1/4", "y"});
  CHECK(
      texts_in(figure_of(
          space, {.window = box("1/1048576 1 0 1"), .has_axes = true, .axis_names = {"u", "v"}})) ==
      std::vector<std::string>{"0", "0.5", "1", "u", "0", "1", "1/2", "v"});
}

TEST_CASE("lines thin with the boxes on the page, and thicken again under a zoom") {
  const auto thinnest = [](const Picture& picture) {
    double width = 10;
    for (const Layer& layer : laid_out(picture, false).layers)
      width = std::min(width, layer.pen->width);
    return width;
  };
  const Space space = at({0, 0}, 18).space();
  CHECK(thinnest(figure_of(space, {})) < panel_size / 512 / 10);
  CHECK(thinnest(figure_of(space, {.window = box("0 1/64 0 1/64")})) == 0.9);

  // Without a look, only a mesh that would be black is drawn so.
  CHECK_THAT(written(space, OutputFormat::tikz), Contains("\\draw[meshline=1]"));
  Knots fine{1};
  for (int k = 0; k < 16; ++k) fine.push_back(Coordinate(k).shifted(-9));
  std::ranges::sort(fine);
  CHECK_THAT(written(Space(Mesh::tensor({1, 1}, {fine, {0, 1}})), OutputFormat::tikz),
             !Contains("\\draw[meshline=1]") && Contains("\\pgfusepathqstroke"));
}

TEST_CASE("a mapped mesh follows its geometry between the vertices") {
  // A quarter of the ring between the radii 1 and 2.
  const Model ring = model_of(read_contents(source_path("examples/ring.g2")));
  const View view{.is_mapped = true, .look = Look()};
  const auto frame = last_traces(as_viewed(picture_of(ring.space), ring, view));
  REQUIRE(frame.size() == 4);
  for (const auto& [trace, radius] : {std::pair(frame[2], 360.), std::pair(frame[3], 720.)}) {
    CHECK(trace.size() > 20);
    for (const Spot& spot : trace) CHECK(std::hypot(spot.x, spot.y) == Approx(radius));
  }
  CHECK_FALSE(as_viewed(picture_of(ring.space), ring, {.is_mapped = true}).geometry);
}

TEST_CASE("of a surface in space, what is nearer is drawn later") {
  Picture fold = picture_of(at({0, 0}, 1).space());
  fold.shading = {"height", {0, 1}};
  fold.geometry = [](const RealPoint& at) {
    return PerAxis<double, 3>{at.x, std::abs(at.y - 0.5), at.y / 100};
  };
  const auto red_on_top = [&](double above) {
    fold.look = Look{.window = box("0 1/8 0 1"), .eye = RealPoint{-90, above}};
    int red = 0;
    for (const Layer& layer : laid_out(fold, true).layers) {
      if (layer.fill && layer.pen) red = layer.fill->front();
    }
    return red;
  };
  CHECK(red_on_top(90) < 100);
  CHECK(red_on_top(-90) > 200);

  fold.geometry = [](const RealPoint& at) { return PerAxis<double, 3>{1 / at.x, at.y, 0}; };
  CHECK_THROWS_WITH(laid_out(fold, true), Contains("infinity"));
  fold.geometry = [](const RealPoint& /*at*/) { return PerAxis<double, 3>{1, 1, 1}; };
  CHECK_THROWS_WITH(laid_out(fold, true), Contains("to one point"));
}

TEST_CASE("each value goes to the box that its row names") {
  const Model model = model_of(parse_contents(two_boxes_lr));
  const auto values = [&](const std::string& text) {
    std::istringstream in(text);
    return read_box_values(in, model);
  };
  CHECK(values("1,4,0,2,7\n0,1,0,2,5\n") == std::vector<double>{5, 7});
  CHECK(values("y;x;eta\n1;1;0,5\n1;0,9;2\n") == std::vector<double>{2, 0.5});
  CHECK(values("id,value,x0,x1,y0,y1\n9,3,0,1,0,2\n8,4,1,4,0,2\n") == std::vector<double>{3, 4});
  CHECK(std::isnan(values("3,1,7").front()));
  CHECK_THROWS_WITH(values("3,1,7\n2,1,8"),
                    "line 2: the box [1, 4] x [0, 2] has another value on line 1");
  CHECK_THROWS_WITH(values("0,2,0,2,7"), Contains("line 1") && Contains("not a box of the mesh"));
  CHECK_THROWS_WITH(values("5,1,7"), Contains("outside the domain"));
  CHECK_THROWS_WITH(values("1,1,1e999"), Contains("does not fit a double"));
  CHECK_THROWS_WITH(values(""), Contains("no values"));
}

TEST_CASE("on a logarithmic scale, zero gets the palest shade") {
  Picture picture = picture_of(at({0, 0}, 2).space());
  const auto fills = [&](double first) {
    picture.shading = {"error", {first, 100, 1, 10}, true};
    std::vector<std::optional<Colour>> all;
    for (const Layer& layer : laid_out(picture, true).layers) all.push_back(layer.fill);
    return all;
  };
  CHECK(fills(0) == fills(1));
  CHECK(fills(0) != fills(2));
}

TEST_CASE("a volume's values go with the boxes of its slice") {
  const volumes::Model cube{volumes::Space(
      volumes::Mesh::tensor({1, 1, 1}, {knots("0 1 2"), knots("0 1"), knots("0 1 2")}))};
  std::istringstream in("x,y,z,value\n0,0,0,1\n2,0,0,2\n0,0,2,3\n2,0,2,4\n");
  View view{.shading = {"v", read_box_values(in, cube)}};
  const Picture slice = picture_of(cube.space, {}, volumes::Slice{Axis::z, 2});
  CHECK(as_viewed(slice, cube, view).shading.values == std::vector<double>{3, 4});
  view.shading.values.pop_back();
  CHECK_THROWS_WITH(as_viewed(slice, cube, view), Contains("volume's 4 boxes"));
}

TEST_CASE("the commands draw figures, and TeX compiles them") {
  Shell shell;
  shell.write("m.lr", two_boxes_lr);
  shell.write("v.csv", "0,0,1\n4,0,100\n");
  shell.write("s.json", R"({"steps": [{"points": [["0", "0"]], "repeat": 12},
                                      {"inside": {"rectangle": [0.6, 0.7, 0.6, 0.7]}}]})");
  CHECK_THAT(
      shell.output("eglr draw m.lr --values v.csv --log-scale --legend '<&' --no-title -o -"),
      Contains(">&#60;&#38;</text>") && Contains(">10</text>") && !Contains("font-size=\"18"));
  CHECK_THAT(
      shell.output("eglr refine --degree 1,1,1 --at 0,0,0 --slice x=0 --axes -o - --format svg"),
      Contains(">z</text>") && !Contains(">x</text>") && Contains(">level</text>"));
  CHECK_THAT(shell.output("eglr diff m.lr m.lr --shade none -o -"), !Contains(">level</text>"));
  CHECK_THAT(shell.output("eglr draw s.json --at 0,0 --show-marks -o -"),
             Contains("fill=\"#e8590c\"") && Contains("stroke=\"#e8590c\"") && Contains("#b81d13"));
  CHECK(shell.output("eglr refine s.json --show-marks -o - --format svg") ==
        shell.output("eglr draw s.json --show-marks -o -"));
  CHECK_THAT(shell.output("echo 1,1 | eglr refine m.lr --marks - --show-marks -o - --format svg"),
             Contains("fill=\"#e8590c\"") && !Contains("stroke=\"#e8590c\""));
  const std::string fit = "eglr fit examples/heights.csv --tolerance 9 -o - --format svg";
  CHECK_THAT(shell.output(fit + " --axes"), Contains(">error</text>"));
  CHECK_THAT(shell.output(fit + " --shade level"),
             Contains(">level</text>") && !Contains(">error</text>"));
  shell.output("eglr draw s.json --step 1 --show-marks -o step.svg");
  CHECK_THAT(shell.read("step-01.svg"),
             Contains("fill=\"#e8590c") && !Contains("stroke=\"#e8590c"));
  CHECK_THAT(shell.output("eglr draw m.lr --mapped --zoom 0,1,0,2 --axes -o -"),
             Contains(">z</text>"));

  shell.output(
      "eglr convert examples/ring.g2 --mapped --axis-labels '\xce\xbe,\\undefined}' --curve circle "
      "-o a.tikz");
  CHECK_THAT(shell.read("a.tikz"), Contains("{$\\xi$}"));
  shell.output("eglr draw s.json --at 0,0 --shade level --zoom 0,1e-2,0,1e-2 -o b.tex");
  CHECK_THAT(
      shell.output("sed -i 's/^.setbox0=.hbox{/&\\\\input{a.tikz}/' b.tex; "
                   "pdflatex -no-shell-escape -interaction=nonstopmode -halt-on-error b.tex"),
      Contains("(./a.tikz") && Contains("b.pdf (1 page"));
}

TEST_CASE("the options of figures say what is wrong") {
  Shell shell;
  shell.write("m.lr", two_boxes_lr);
  shell.write("v.svg", "0,0,-1\n");
  shell.write("s.json", R"({"steps": [{"points": [["0", "0"]]}]})");
  struct Case {
    std::string command;
    int status;
    std::string message;
  };
  for (const auto& [command, status, message] : std::vector<Case>{
           {"draw m.lr --values v.svg -o v.svg", 2, "would overwrite the input"},
           {"draw m.lr --values v.svg -o a.svg", 0, "v.svg: no value for 1 of the 2 boxes"},
           {"draw m.lr --values v.svg --log-scale -o b.svg", 2, "[0, 1] x [0, 2] has the value -1"},
           {"draw m.lr --values v.svg --shade none -o b.svg", 2, "only one of"},
           {"draw - --values - -o b.svg", 2, "only one file can be standard input"},
           {"draw s.json --step 1 --values v.svg -o b.svg", 2, "--step draws several"},
           {"draw m.lr --show-marks -o b.svg", 2, "--show-marks needs a sequence"},
           {"refine --roots 1,1,1 --at 0,0,0 --show-marks -o b.svg", 2, "draws only the plane"},
           {"refine s.json --show-marks", 0, "--show-marks has no effect without a picture"},
           {"draw m.lr --mapped --view 400,0 -o b.svg", 2, "--view: expected two angles"},
           {"draw m.lr --mapped --zoom 1,1.0000000000001,0,1 -o b.svg", 2,
            "too small to be mapped"},
           {"draw m.lr --axis-labels u -o b.svg", 2, "two or three names"},
           {"draw m.lr --zom 0,1,0,1 -o b.svg", 2, "--zoom"},
           {"draw s.json --mapped -o a.svg", 0, "no control points"},
           {"convert m.lr --axes -o a.json", 0, "--axes has no effect without a picture"}}) {
    INFO(command);
    const Finished finished = shell.run("eglr " + command);
    CHECK(finished.status == status);
    CHECK_THAT(finished.err, Contains(message));
  }
  CHECK_FALSE(exists(shell.path("b.svg")));
}

}  // namespace eglr::test::interchange
