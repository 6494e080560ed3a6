#include <nlohmann/json.hpp>
#include <sstream>

#include "eglr/eglr.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

using Catch::Contains;

namespace {

// (u, v, w) ↦ (2u, v + uw, w / 3) on [0, 1] x [0, 1] x [0, 3].
const std::string sheared_g2 = R"(700 1 0 0
3 0
2 2
0 0 1 1
2 2
0 0 1 1
2 2
0 0 3 3
0 0 0  2 0 0  0 1 0  2 1 0
0 0 1  2 3 1  0 1 1  2 4 1
)";

volumes::Contents volume_in(const std::string& text, const Limits& limits = {}) {
  std::istringstream in(text);
  return std::get<volumes::Contents>(parse_any_contents(in, limits));
}

std::string text_of(const volumes::Model& model, OutputFormat format) {
  std::ostringstream out;
  write_model(out, format, model);
  return out.str();
}

std::string with(std::string text, const std::string& old, const std::string& by) {
  return text.replace(text.find(old), old.size(), by);
}

volumes::Contents example_volume() {
  return std::get<volumes::Contents>(read_any_contents(source_path("examples/volume.json")));
}

}  // namespace

TEST_CASE("a volume's sequence reads back, with every kind of mark") {
  const auto sequence = std::get<volumes::Sequence>(example_volume().document);
  std::ostringstream out;
  write_sequence_json(out, sequence);
  CHECK(std::get<volumes::Sequence>(volume_in(out.str()).document) == sequence);
  CHECK(sequence.steps.at(1).marks.along.at(0) ==
        volumes::Figure(volumes::FlatPlane{{1, 1, 0}, Rational(1, 4)}));

  const auto cubes =
      volume_in(R"({"domain": {"roots": [2, 1, 1], "side": 3, "corner": [0, 1, 2]}, "steps": []})");
  CHECK(settings_of(cubes).start == volumes::Start{Knots{0, 3, 6}, Knots{1, 4}, Knots{2, 5}});
  CHECK_THROWS_WITH(parse_contents(out.str()),
                    Contains("this is a volume; a spline surface is needed"));
}

TEST_CASE("a volume survives JSON and .lr, with its start, manner and weights") {
  volumes::Contents contents = example_volume();
  auto& sequence = std::get<volumes::Sequence>(contents.document);
  sequence.settings.grader = Grader::printed;
  if (GENERATE(false, true)) {
    sequence = {{.degree = {1, 1, 2}, .strategy = Strategy::structured},
                {{{.points = {{0, 0, Rational(1, 3)}}}, 3}}};
  }
  const volumes::Model model = model_of(contents);
  const volumes::Contents again =
      volume_in(text_of(model, GENERATE(OutputFormat::json, OutputFormat::lr)));
  const auto& space = std::get<volumes::Space>(again.document);
  CHECK(space == model.space);
  CHECK(space.mesh().start() == model.space.mesh().start());
  CHECK(again.manner == model.manner);
  CHECK(again.contradictions.empty());
  const volumes::Point point{Rational(1, 7), Rational(1, 9), Rational(1, 3)};
  CHECK(surface_at(space, identity_map(space), point) ==
        Coordinates{Rational(1, 7), Rational(1, 9), Rational(1, 3)});
}

TEST_CASE("the keys of a volume's mesh come in any order") {
  const std::string text = text_of(model_of(volume_in(sheared_g2)), OutputFormat::json);
  nlohmann::json sorted = nlohmann::json::parse(text);
  if (GENERATE(false, true)) {
    sorted.erase("boxes");
    sorted["degree"] = 1;
  }
  CHECK(text_of(model_of(volume_in(sorted.dump())), OutputFormat::json) == text);
}

TEST_CASE("a tensor volume keeps its map through refinement and .g2") {
  const volumes::Contents contents = volume_in(sheared_g2);
  const auto refiner = refiner_for(contents, settings_of(contents));
  for (int step = 0; step < 7; ++step) refiner->step({.points = {{0, 0, 0}}});
  const volumes::Model fine = refined_model(contents, settings_of(contents), refiner->space());
  const volumes::Point point{Rational(1, 5), Rational(1, 7), 1};
  const ControlPoints& control = fine.control_points.value();
  CHECK(surface_at(fine.space, control, point) ==
        Coordinates{Rational(2, 5), Rational(12, 35), Rational(1, 3)});
  CHECK(surface_at(fine.space, control, point, {1, 0, 1}) == Coordinates{0, 1, 0});
  CHECK(check(fine.space).all_hold());

  const volumes::Model coarse = model_of(contents);
  CHECK(model_of(volume_in(text_of(coarse, OutputFormat::g2))).control_points ==
        coarse.control_points);
  CHECK_THROWS_WITH(refinement_matrix(fine.space, coarse.space),
                    Contains("the fine mesh lacks the coarse rectangle x = "));
}

TEST_CASE("an unclamped rational volume is clamped with its values kept") {
  // Quadratic and uniform in y, with the weights 1, 2, 1: at y = 2 the first two count half each.
  const volumes::Model model = model_of(volume_in(R"(700 1 0 0  1 1
      2 2  0 0 1 1   3 3  0 1 2 3 4 5   2 2  0 0 1 1
      1 1  1 1   8 2  8 2   5 1  5 1     1 1  1 1   8 2  8 2   7 1  7 1)"));
  const auto value = [&](const volumes::Point& at) {
    return surface_at(model.space, model.control_points.value(), at);
  };
  CHECK(value({0, 2, 0}) == Coordinates{3});
  CHECK(value({1, 3, 1}) == Coordinates{5});
  CHECK(value({1, 3, 0}) == Coordinates{Rational(13, 3)});
}

TEST_CASE("a damaged volume is refused with its place") {
  const volumes::Model half{
      volumes::refine({{.degree = {1, 1, 1}}, {{{.points = {{0, 0, 0}}}}}}).space()};
  const std::string lr = text_of(half, OutputFormat::lr);
  const std::string json = text_of(half, OutputFormat::json);
  const auto refusal = [](const std::string& text, const std::string& message) {
    CHECK_THROWS_WITH(volume_in(text), Contains(message));
  };
  refusal(with(lr, "[0.5, 0.5]", "[0.5, 1]"),
          "line 23: [0, 1] x [0, 1] x [1/2, 1] is no rectangle");
  refusal(with(lr, "[0, 1] x [0, 1] x [0.5", "[0, 0.5] x [0, 1] x [0.5"), "form no LR mesh");
  refusal(with(lr, "VOLUME", "SURFACE"), "a volume must begin with");
  refusal(with(json, R"("z": "1/2")", R"("z": ["0", "1/2"])"),
          "rectangles[5]: a rectangle has one of");
  refusal(with(json, R"("0", "1/2"])", R"("0", "1/4"])"), "is not a box that the rectangles make");
  refusal(with(json, R"(, "0", "1/2"])", "]"), "expected a box [x0, x1, y0, y1, z0, z1]");
  refusal(R"({"degree": [1, 1, 1], "steps": [{"along": "bean"}]})", "the only named shape");
  refusal(R"({"degree": [1, 1, 1], "steps": [{"inside": {}}]})",
          R"(just one of "box" and "sphere")");
  refusal(with(sheared_g2, "2 4 1", ""), "a coefficient");
  CHECK(volume_in(
            with(with(lr, "\t7\t", "\t8\t"), "# Elements", "[0, 0] x [0, 1] x [0.5, 0.5] (1)\n#"))
            .document == volume_in(lr).document);
  CHECK_THROWS_AS(volume_in(lr, {.max_boxes = 1}), LimitError);
  CHECK_THAT(volume_in(with(lr, "10, 11}", "10}")).contradictions.at(0),
             Contains("omits function 11"));
}

TEST_CASE("a volume's extraction and moments fit its values") {
  const volumes::Space space = model_of(example_volume()).space;
  const SparseMatrix matrix = extraction_matrix(space);
  std::vector<Rational> sums(matrix.columns);
  Rational at_origin;
  for (const auto& [row, column, value] : matrix.entries) {
    sums[column] += value;
    // The Bernstein polynomial of the corner (1, 0, 0) of the first box, which has degree 2 in x.
    if (column == 2)
      at_origin += value * volumes::greville_point(space.function(row).spline)[Axis::x];
  }
  CHECK(sums == std::vector<Rational>(space.mesh().box_count() * 12, 1));
  CHECK(at_origin == space.mesh().boxes().front()[Axis::x].high);
  Rational volume;
  for (std::size_t i = 0; i < space.table().size(); ++i)
    volume += volumes::integral(space.function(i));
  CHECK(volume == 1);
}

TEST_CASE("a slice shows the volume's levels, and passes through the witness") {
  const volumes::Space space =
      volumes::refine({{.degree = {1, 1, 1}}, {{{.points = {{0, 0, 0}}}, 2}}}).space();
  const Picture across = picture_of(space, {}, volumes::Slice{Axis::x, 1});
  CHECK(across.mesh.boxes().size() == 4);
  CHECK(across.levels == std::vector{2, 2, 2, 2});
  CHECK(picture_of(space, {}, volumes::Slice{Axis::z, 1}).levels == std::vector{2, 2});

  const auto [low, high] = std::pair(space.mesh().boxes()[0], space.mesh().boxes()[1]);
  const volumes::Report report{{{Claim::a2, volumes::Verdict::failing({"", {low, high}})}}, {}, {}};
  const Picture witness = picture_of(space, report);
  CHECK_THAT(witness.title, Contains("slice y = 1/4"));
  CHECK(witness.highlights.size() == 2);
}

TEST_CASE("every command takes a volume") {
  Shell shell;
  shell.write("v.g2", sheared_g2);
  shell.write("marks.csv", "cell;u;v;w\nA;0,1;0,1;2,5\n");
  shell.write("boxes.json", "[[0, 1, 0, 1, 0, 3]]");
  shell.output("eglr refine v.g2 --marks marks.csv --steps 5 --check -o fine.lr -o fine.json");
  CHECK_THAT(shell.output("eglr refine v.g2 --marks boxes.json --format g2 -o -"),
             Contains("0 0 1.5 3 3"));
  CHECK_THAT(shell.output("eglr diff fine.lr fine.json"), Catch::StartsWith("equal: "));
  CHECK_THAT(shell.run("eglr diff v.g2 fine.lr -o d.svg").out,
             Contains("only in fine.lr: rectangle "));
  CHECK_THAT(shell.read("d.svg"), Contains("slice "));
  CHECK_THAT(shell.run("eglr diff v.g2 examples/x.json").err,
             Contains("examples/x.json: this is planar"));
  CHECK_THAT(shell.output("eglr eval fine.lr --at 1,1,3 --derivatives 1"),
             Contains("volume = (2, 4, 1)\n    dx^1 dy^0 dz^0 = (2, 3, 0)\n"));
  CHECK(shell.output("echo 0.5,0.25,1.5 | eglr eval fine.json --points -") ==
        "x,y,z,f1,f2,f3\n0.5,0.25,1.5,1,1,0.5\n");
  CHECK(shell.output("eglr convert v.g2 --onto fine.lr -o -") == shell.read("fine.json"));
  CHECK(nlohmann::json::parse(shell.output("eglr export fine.lr --from v.g2"))["coarse_functions"]
            .size() == 8);
  CHECK_THAT(shell.output("eglr draw fine.lr --at 0,0,3 -o -"),
             Contains("the 8 supports over (0, 0, 3); slice z"));
  CHECK_THAT(shell.output("eglr draw fine.lr --function 0 --slice x=0 -o -"),
             Contains("slice x = 0"));
  CHECK_THAT(shell.run("eglr draw examples/volume.json --step 1 -o s.svg").err,
             Contains("--step draws only the plane"));
  CHECK_THAT(
      shell.run("eglr convert v.g2 --slice z=1 --mapped -o v.lr").err,
      Contains("--slice has no effect without a picture") && Contains("--mapped has no effect"));
  CHECK_THAT(shell.output("eglr refine --at 0,0 -o s.lr > text; cat v.lr s.lr | eglr check -"),
             Contains("patch 1: 1 box, 8 functions, degree") &&
                 Contains("patch 2: 2 boxes, 12 functions, bidegree"));
}

TEST_CASE("meshio finds a mapped hexahedron") {
  Shell shell;
  shell.write("v.g2", sheared_g2);
  shell.output("eglr convert v.g2 --mapped -o v.vtu");
  const auto found = nlohmann::json::parse(
      shell.output("/usr/bin/python3 \"$EGLR_SOURCE/tests/support/read_vtu.py\" v.vtu"));
  CHECK(
      found["corners"] ==
      nlohmann::json::parse("[[[0,0,0],[2,0,0],[2,1,0],[0,1,0],[0,0,1],[2,3,1],[2,4,1],[0,1,1]]]"));
  CHECK(found["volume"] == found["corners"]);
}

}  // namespace eglr::test
