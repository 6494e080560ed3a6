#include "tests/support/volumes.hpp"

#include "tests/support/catch.hpp"

namespace eglr::test {

namespace {

std::vector<volumes::Box> marked_among_eighths(const volumes::Marks& marks) {
  return marked_boxes(
      volumes::Mesh::tensor({1, 1, 1}, {knots("0 1 2"), knots("0 1 2"), knots("0 1 2")}), marks);
}

}  // namespace

TEST_CASE("both engines give the known volumes, and every verdict holds") {
  const volumes::Marks third{.points = {point3("1/3 1/3 1/3")}};
  const volumes::Marks corner{.points = {point3("0 0 0")}};
  const volumes::Marks diagonal{.along = {volumes::Diagonal()}};
  const auto [degree, marks, steps, boxes, functions] = GENERATE_COPY(
      table<int, volumes::Marks, int, std::size_t, std::size_t>({{1, third, 9, 161, 206},
                                                                 {1, third, 24, 1248, 1012},
                                                                 {2, third, 9, 308, 580},
                                                                 {2, corner, 9, 165, 369},
                                                                 {2, corner, 24, 1119, 1359},
                                                                 {2, diagonal, 9, 464, 824},
                                                                 {2, diagonal, 12, 2134, 2518}}));
  const volumes::Sequence sequence{{.degree = {degree, degree, degree}}, {{marks, steps}}};
  const volumes::Refinement fast = refine(sequence);
  CHECK(fast.box_count() == boxes);
  CHECK(fast.function_count() == functions);
  CHECK(fast.space() == refine(sequence, {}, Engine::reference).space());
  const volumes::Report report = check(fast.space());
  CHECK(report.failures() == std::vector<Claim>());
  CHECK(report.verdicts.at(Claim::nesting).holds());
  CHECK(report.dimension == functions);
}

TEST_CASE("the variants cut the axes of a volume in opposite orders") {
  const auto first_box = [](Variant variant) {
    return refine(volumes::Sequence{{.variant = variant}, {{{.points = {point3("0 0 0")}}, 2}}})
        .space()
        .mesh()
        .boxes()
        .front();
  };
  CHECK(first_box(Variant::horizontal) == cuboid("0 1 0 1/2 0 1/2"));
  CHECK(first_box(Variant::vertical) == cuboid("0 1/2 0 1/2 0 1"));
}

TEST_CASE("a figure marks what it shares a length or an area with, and a solid what it overlaps") {
  using namespace volumes;
  const auto along = [](const Figure& figure) {
    return marked_among_eighths({.along = {figure}}).size();
  };
  const auto inside = [](const Solid& solid) {
    return marked_among_eighths({.inside = {solid}}).size();
  };
  CHECK(along(Diagonal()) == 2);
  CHECK(along(volumes::Segment{point3("1 1 0"), point3("1 1 1")}) == 4);
  CHECK(along(volumes::Segment{point3("1 1/2 1/2"), point3("3/2 1/2 1/2")}) == 1);
  CHECK(along(FlatPlane{point3("0 0 1"), 1}) == 8);
  CHECK(along(FlatPlane{point3("0 0 -2"), 0}) == 4);
  CHECK(along(FlatPlane{point3("1 1 0"), 2}) == 4);
  CHECK(along(FlatPlane{point3("1 1 1"), 1}) == 1);
  CHECK(along(Sphere{point3("0 0 0"), 1}) == 1);
  CHECK(along(Sphere{point3("0 0 0"), Rational(1001, 1000)}) == 4);
  CHECK(along(Sphere{point3("0 0 0"), 3}) == 1);
  CHECK(along(Triangle{{point3("0 0 1"), point3("2 0 1"), point3("0 2 1")}}) == 6);
  CHECK(along(Triangle{{point3("1 0 0"), point3("0 1 0"), point3("0 0 1")}}) == 1);
  CHECK(inside(Sphere{point3("0 0 0"), 3}) == 8);
  CHECK(inside(Sphere{point3("0 0 0"), 1}) == 1);
  CHECK(inside(cuboid("0 1 0 1.1 0 2")) == 4);
  CHECK(marked_among_eighths({.points = {point3("1 2 0")}}) == std::vector{cuboid("1 2 1 2 0 1")});

  CHECK_REFUSED(along(FlatPlane{point3("1 1 1"), 0}), InputError, "misses the domain");
  CHECK_REFUSED(along(FlatPlane{point3("0 0 0"), 0}), InputError, "normal cannot be zero");
  CHECK_REFUSED(along(Triangle{{point3("0 0 0"), point3("1 1 1"), point3("2 2 2")}}), InputError,
                "on a line");
  CHECK_REFUSED(inside(Sphere{point3("3 0 0"), 1}), InputError, "misses the domain");
  CHECK_REFUSED(marked_among_eighths({.points = {point3("0 0 3")}}), InputError,
                "(0, 0, 3) is outside");
}

TEST_CASE("a volume's engines refuse alike, and change nothing") {
  volumes::Refinement mesh({}, {.max_boxes = 20}, GENERATE(Engine::fast, Engine::reference));
  mesh.step({.boxes = {cuboid("0 1 0 1 0 1")}});
  CHECK_REFUSED(mesh.step({.boxes = {cuboid("0 1 0 1 0 1")}}), InputError, "is not a leaf");
  CHECK_REFUSED(mesh.step({.boxes = {cuboid("5 6 0 1 0 1")}}), InputError, "is not a leaf");
  CHECK(mesh.box_count() == 2);
  CHECK_REFUSED(apply_steps({{{.points = {point3("0 0 0")}}, 9}}, mesh), LimitError,
                "past the limit of 20");
  CHECK(check(mesh.space()).all_hold());
  CHECK_REFUSED(volumes::Refinement({.strategy = Strategy::hlr}), InputError, "eg and structured");
  CHECK_REFUSED(volumes::Refinement({.grader = Grader::printed}, {}, Engine::fast), InputError,
                "nested grader");
}

TEST_CASE("a saved volume goes on from its start, or says why it cannot") {
  const volumes::Settings settings{
      .degree = {2, 1, 2},
      .variant = Variant::vertical,
      .start = GENERATE(volumes::Settings().start,
                        volumes::Start{knots("0 1/3 1/3 1"), knots("0 0.1"), knots("0 1 3")})};
  const volumes::Marks marks{.points = {point3("0.3 0 1")}};
  volumes::Refinement whole = refine(volumes::Sequence{settings, {{marks, 7}}});
  const volumes::Mesh saved = whole.space().mesh();
  CHECK(settings_of(saved) == settings);
  volumes::Refinement resumed(saved, settings, {}, GENERATE(Engine::fast, Engine::reference));
  for (volumes::Refinement* mesh : {&whole, &resumed}) mesh->step(marks);
  CHECK(resumed.space() == whole.space());
  CHECK_REFUSED(volumes::Refinement(saved, {}), InputError, "no EG mesh of the horizontal variant");
}

TEST_CASE("rectangles that make no LR mesh are refused") {
  const volumes::Mesh cube =
      volumes::Mesh::tensor({1, 1, 1}, {knots("0 2"), knots("0 2"), knots("0 2")});
  CHECK_REFUSED(cube.with(std::array{rectangle("1 1 0 1 0 2")}), InputError,
                "x = 1, y in [0, 1], z in [0, 2] lies in");
  CHECK_REFUSED(cube.with(std::array{rectangle("1 1 0 2 0 2", 3)}), InputError,
                "degree 1 allows 1 to 2");
  CHECK_REFUSED(cube.with(std::array{rectangle("1 1 0 2 0 3")}), InputError, "leaves the domain");
  CHECK_REFUSED(cube.with(std::array{rectangle("1 1 1 1 0 2")}), InputError, "is no rectangle");
  const auto walls = cube.rectangles();
  CHECK_REFUSED(volumes::Mesh({1, 1, 1}, std::span(walls).first(5)), InputError,
                "the boundary needs z = 2");
  const std::array pieces{rectangle("1 1 0 1 0 2"), rectangle("1 1 1/2 2 0 1"),
                          rectangle("1 1 1 2 1 2")};
  CHECK(cube.with(pieces) == cube.with(std::array{rectangle("1 1 0 2 0 2")}));
}

}  // namespace eglr::test
