#include <nlohmann/json.hpp>

#include "tests/support/samples.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test::interchange {

using Catch::Contains;

namespace {

const std::string curve_g2 = "100 1 0 0\n3 1\n2 2\n0 0 1 1\n200 1 0 1\n0 0 0 1\n";

/// The point (1/2, 0) is (3, 4), with weights as IFEM writes them.
const std::string ring_lr =
    "# LRSPLINE SURFACE\n2 2 4 4 0 3 0\n"
    "0: [0 0 1] x [0 0 1] 1 0 1 (1)\n1: [0 1 1] x [0 0 1] 8 12 2 (1)\n"
    "2: [0 0 1] x [0 1 1] 2 0 1 (1)\n3: [0 1 1] x [0 1 1] 9 9 2 (1)\n"
    "0 x [0, 1] (2)\n1 x [0, 1] (2)\n[0, 1] x 0 (2)\n[0, 1] x 1 (2)\n";

std::vector<Contents> patches_in(const std::string& text, const Reading& reading = {},
                                 const Limits& limits = {}) {
  std::istringstream in(text);
  std::vector<Contents> surfaces;
  for (const AnyContents& patch : parse_patches(in, limits, reading))
    surfaces.push_back(std::get<Contents>(patch));
  return surfaces;
}

std::string text_of(const Model& model, OutputFormat format, Warnings* warnings = nullptr) {
  std::ostringstream out;
  const Warnings given = write_model(out, format, model);
  if (warnings != nullptr) *warnings = given;
  return out.str();
}

}  // namespace

TEST_CASE("a tensor surface is read with its own knots as the start") {
  const Model model = model_of(parse_contents(tensor_g2));
  const Start start{knots("0 1 3"), knots("0 1")};
  CHECK(model.space == Space(Mesh::tensor({2, 1}, start)));
  CHECK(model.space.mesh().start() == start);
  CHECK(surface_at(model.space, *model.control_points, {Rational(7, 3), Rational(1, 2)}) ==
        Coordinates{Rational(22, 3)});
}

TEST_CASE("a tensor surface on any knots keeps its values on its domain") {
  const std::string x = GENERATE("-2 -1 0 1 3 4 7 9", "-1 0 0 1 1 2 2 5", "0 0 0 0 1 2 2 2",
                                 "0 0 1 1 1 1 3 3", "0 1 2 3 4 4 4 4");
  const bool is_rational = GENERATE(false, true);
  const PerAxis<Knots> all{knots(x), knots("-1 0 1 2 4")};
  CAPTURE(x);
  std::string text = fmt::format("200 1 0 0\n1 {:d}\n5 3\n{}\n3 2\n-1 0 1 2 4\n", is_rational, x);
  const auto weight = [&](int i, int j) { return is_rational ? 1 + ((i + j) % 3) : 1; };
  const auto height = [](int i, int j) { return (i * i * i) - (7 * j * i) + j; };
  for (int j = 0; j < 3; ++j) {
    for (int i = 0; i < 5; ++i) {
      text += fmt::format("{} {}\n", height(i, j), is_rational ? fmt::to_string(weight(i, j)) : "");
    }
  }
  const Box domain{{all.x[2], all.x[5]}, {0, 2}};
  if (domain.x.length() == 0) {
    CHECK_THROWS_WITH(parse_contents(text), "line 4: the x knots leave no domain");
    return;
  }
  const Model model = model_of(parse_contents(text));
  CHECK(model.space.mesh().domain() == domain);
  CHECK(check(model.space, Claim::basis).holds());
  for (const Rational& share : {Rational(0), Rational(1, 7), Rational(3, 5), Rational(9, 10)}) {
    const Point point{domain.x.low + (share * domain.x.length()), share * 2};
    Rational sum;
    Rational denominator;
    for (int j = 0; j < 3; ++j) {
      for (int i = 0; i < 5; ++i) {
        const BSpline spline{{all.x.begin() + i, all.x.begin() + i + 4},
                             {all.y.begin() + j, all.y.begin() + j + 3}};
        if (spline.x.front() == spline.x.back()) continue;
        const Rational value = evaluate(spline, box("-9 9 -9 9"), point);
        sum += value * height(i, j);
        denominator += value * weight(i, j);
      }
    }
    CHECK(surface_at(model.space, *model.control_points, point) == Coordinates{sum / denominator});
  }
}

TEST_CASE("a bad tensor surface is refused with the line and the cause") {
  const auto [old, with, message] = GENERATE(table<std::string, std::string, std::string>({
      {"0 1 3 3 3", "0 4 3 3 3", "line 4: the x knots must not decrease, but 3 follows 4"},
      {"\n4 3\n", "\n2 3\n", "line 3: the order 3 needs as many coefficients"},
      {"\n4 3\n", "\n4 1\n", "line 3: the order (degree + 1) in x"},
      {"\n4 3\n", "\n4000000000 3\n", "line 3: the number of coefficients in x is 4000000000"},
      {"\n1 0\n", "\n0 0\n", "line 2: a surface needs a dimension"},
      {"13\n", "", "line 13: expected a coefficient, but the file ends"},
      {"13\n", "13\n140 15\n", "line 15: expected the end of the file or the header"},
  }));
  CHECK_THROWS_WITH(parse_contents(replaced(tensor_g2, old, with)), Catch::StartsWith(message));
}

TEST_CASE("a file of several patches gives all, or the chosen one") {
  const std::string text = GENERATE(two_boxes_lr + "\n" + ring_lr, two_boxes_g2 + tensor_g2);
  const std::vector<Contents> all = patches_in(text);
  REQUIRE(all.size() == 2);
  CHECK(std::get<Space>(all[0].document) == space_in(two_boxes_lr));
  const std::vector<Contents> second = patches_in(text, {.patch = 2});
  REQUIRE(second.size() == 1);
  CHECK(second[0].patch == 2);
  CHECK(second[0].control_points == all[1].control_points);
  CHECK_THROWS_AS(parse_contents(text), SeveralPatches);
  CHECK_THROWS_WITH(patches_in(text, {.patch = 3, .or_sole_patch = true}),
                    "there is no patch 3: the file has 2");
  CHECK_THROWS_AS(patches_in(text, {.patch = 0}), InputError);
  CHECK_THROWS_AS(patches_in(text, {}, {.max_boxes = 2}), LimitError);
  CHECK(patches_in(two_boxes_lr, {.patch = 3, .or_sole_patch = true}).at(0).patch == 1);
}

TEST_CASE("other objects are named, and a mixed file still gives its surfaces") {
  CHECK_THROWS_WITH(parse_contents(curve_g2), Contains("this is a spline curve (class 100)"));
  const Contents mixed = parse_contents(curve_g2 + tensor_g2 + curve_g2);
  CHECK(std::get<Space>(mixed.document) == space_in(tensor_g2));
  CHECK(mixed.warnings ==
        Warnings{"line 1: a spline curve (class 100) is left out (and 1 more like it)"});
  const Contents after_volume =
      parse_contents("# LRSPLINE VOLUME\n2 2 2 0 0 0 3 0\n" + two_boxes_lr);
  CHECK(after_volume.warnings == Warnings{"line 1: a volume is left out"});
}

TEST_CASE("an unmarked NURBS is suspected, and read as one on request") {
  CHECK(parse_contents(ring_lr).looks_like_nurbs);
  CHECK_FALSE(parse_contents(replaced(ring_lr, "1 0 1 (", "1 0 0 (")).looks_like_nurbs);
  const Model model = model_of(patches_in(ring_lr, {.is_nurbs = true}).at(0));
  CHECK(surface_at(model.space, *model.control_points, {Rational(1, 2), 0}) == Coordinates{3, 4});
  CHECK_THROWS_WITH(patches_in(two_boxes_lr, {.is_nurbs = true}), Contains("a NURBS needs"));
}

TEST_CASE("an .lr file records the start and the manner in short comments") {
  const Coordinate long_number(Rational(1, power(3, 2500)));
  Start start{exact("0 1/3 1/3 1"), {0, long_number, 1}};
  for (int k = 2; k < 40; ++k) start.x.emplace_back(Rational(k * k, 3));
  Model model{.space = Space(Mesh::tensor({1, 1}, start)),
              .manner = {Variant::vertical, Grader::printed}};
  model.space.set_start(start);
  const std::string text = text_of(model, OutputFormat::lr);
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('#')) REQUIRE(line.size() < 100);
  }
  const Model again = model_of(parse_contents(text));
  CHECK(again.space == model.space);
  CHECK(again.space.mesh().start() == start);
  CHECK(again.manner == model.manner);

  const Contents edited = parse_contents(replaced(text, "start-x 0 1/3", "start-x 0 1/4"));
  CHECK_THAT(edited.warnings.back(), Contains("line 2: the notes of eglr are ignored"));
}

TEST_CASE("a .g2 file warns only of what its boxes do not show") {
  const Start start{exact("0 0.3 1"), exact("0 1/3 1")};
  Model model{at({0, 0}, 5, {.degree = {1, 1}, .domain = Domain::of_knots(start)}).space()};
  Warnings warnings;
  const std::string text = text_of(model, OutputFormat::g2, &warnings);
  CHECK(warnings.empty());
  CHECK(space_in(text).mesh().start() == start);
  model.manner.grader = Grader::printed;
  text_of(model, OutputFormat::g2, &warnings);
  CHECK_THAT(warnings.at(0), Contains("does not record this mesh's grader"));
  text_of(model_of(parse_contents(tensor_g2)), OutputFormat::g2, &warnings);
  CHECK_THAT(warnings.at(0), Contains("does not record this mesh's start"));
}

TEST_CASE("check and convert take every patch") {
  Shell shell;
  shell.write("two.g2", tensor_g2 + replaced(tensor_g2, "0 1 3 3 3", "0 2 3 3 3"));
  CHECK_THAT(shell.output("eglr check two.g2"),
             Contains("patch 2: 2 boxes") && Catch::EndsWith("none of 2 patches failed\n"));
  const auto json = nlohmann::json::parse(shell.output("eglr check two.g2 --json -o c.svg"));
  CHECK(json["patches"][1] ==
        nlohmann::json::parse(shell.output("eglr check two.g2 --patch 2 --json")));
  CHECK_THAT(shell.output("eglr convert two.g2 -o a.lr -o a.json"),
             Contains("a-01.json to a-02.json"));
  CHECK_THAT(shell.read("c-02.svg"), Contains("<svg"));
  CHECK(shell.output("eglr convert a.lr --patch 2 -o -") == shell.read("a-02.json"));
  CHECK(shell.run("eglr diff a-02.json a.lr --patch 2").status == 0);
  CHECK(shell.run("eglr diff a.lr a-02.json --patch 1").status == 1);
  CHECK_THAT(shell.run("eglr diff a-01.json a-02.json --patch 2").err, Contains("no patch 2"));
  CHECK_THAT(shell.run("eglr draw a.lr -o d.svg").err,
             Contains("a.lr: the file has 2 patches; choose one with --patch N"));
  CHECK_THAT(shell.run("eglr convert a.lr -o -").err, Contains(".json holds one patch, not 2"));

  shell.write("bad.lr", two_boxes_lr + replaced(two_boxes_lr, "5 (1)", "5 (0.5)"));
  const Finished bad = shell.run("eglr check bad.lr --only basis");
  CHECK(bad.status == 1);
  CHECK_THAT(bad.out, Catch::EndsWith("1 of 2 patches failed\n"));
}

TEST_CASE("every command takes a patch, and refinement keeps its map") {
  Shell shell;
  shell.write("two.g2", two_boxes_g2 + tensor_g2);
  shell.output("eglr refine two.g2 --patch 2 --at 1,0.3 --steps 5 --check -o fine.lr");
  CHECK_THAT(shell.output("eglr eval fine.lr --at 1,1/2"), Contains("surface = (6)"));
  CHECK_THAT(shell.output("eglr eval two.g2 --patch 2 --at 1,1/2"), Contains("surface = (6)"));
  CHECK(shell.run("eglr export two.g2 --patch 2").status == 0);
  CHECK(shell.run("eglr convert two.g2 --patch 2 --onto fine.lr -o onto.lr").status == 0);
  CHECK(shell.read("onto.lr") == shell.read("fine.lr"));
}

TEST_CASE("the command hints at --nurbs") {
  Shell shell;
  shell.write("ring.lr", ring_lr);
  CHECK_THAT(shell.run("eglr convert ring.lr -o a.json").err, Contains("give --nurbs"));
  CHECK(shell.run("eglr convert ring.lr --nurbs -o a.json").err.empty());
  CHECK_THAT(shell.output("eglr eval a.json --at 1/2,0"), Contains("surface = (3, 4)"));
}

}  // namespace eglr::test::interchange
