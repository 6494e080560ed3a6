#include "tests/support/catch.hpp"
#include "tests/support/oracles.hpp"

namespace eglr::test {

namespace {

void check_sound(const Space& space, std::size_t boxes, std::size_t functions) {
  CHECK(space.mesh().box_count() == boxes);
  CHECK(space.functions().size() == functions);
  const Report report = check(space);
  CHECK(report.failures() == std::vector<Claim>{});
  CHECK(report.verdicts.at(Claim::nesting).holds());
  CHECK(report.dimension == functions);
  CHECK(report.rank == functions);
}

using Row = std::tuple<int, int, std::size_t, std::size_t>;  // degree, steps, boxes, functions

}  // namespace

TEST_CASE("the diagonal") {
  const auto [p, steps, boxes, functions] =
      GENERATE(Row{1, 8, 160, 171}, Row{2, 8, 210, 254}, Row{3, 8, 238, 325},
               Row{1, 14, 1880, 1709}, Row{2, 14, 3044, 2780}, Row{3, 14, 4258, 3967});
  check_sound(along(Shape::diagonal, steps, {{p, p}}).space(), boxes, functions);
}

TEST_CASE("the point (1/3, 1/3)") {
  const auto [p, steps, boxes, functions] = GENERATE(
      Row{1, 8, 64, 71}, Row{1, 14, 154, 145}, Row{1, 20, 244, 217}, Row{1, 40, 544, 457},
      Row{2, 8, 115, 133}, Row{2, 14, 375, 333}, Row{2, 20, 645, 543}, Row{2, 40, 1545, 1243});
  check_sound(at({{1, 3}, {1, 3}}, steps, {{p, p}}).space(), boxes, functions);
}

TEST_CASE("the corner, also past 64-bit coordinates") {
  const auto [p, steps, boxes, functions] =
      GENERATE(Row{2, 5, 25, 45}, Row{2, 8, 64, 90}, Row{2, 14, 148, 174}, Row{2, 20, 232, 258},
               Row{2, 100, 1352, 1378}, Row{2, 150, 2052, 2078});
  // At the far corner the numerators grow as well as the denominators.
  const int corner = steps == 150 ? 1 : 0;
  check_sound(at({corner, corner}, steps, {{p, p}}).space(), boxes, functions);
}

TEST_CASE("the X, and four steps of its second stroke") {
  check_sound(refine(example_sequence("x")).space(), 5384, 4948);
  const Sequence begun{{},
                       {{{.along = {Shape::diagonal}}, 10}, {{.along = {Shape::antidiagonal}}, 4}}};
  check_sound(refine(begun).space(), 2614, 2422);
}

TEST_CASE("the highest degrees, unequal ones and several roots") {
  const Settings settings =
      GENERATE(Settings{{8, 1}}, Settings{{5, 8}, Variant::vertical},
               Settings{.degree = {1, 6}, .domain = {{-3, 1}, dyadic("3/4"), {3, 2}}});
  const Refinement refinement =
      at({settings.domain.corner.x, settings.domain.corner.y}, 9, settings);
  CHECK(refinement.tree().depth() == 9);
  CHECK(check(refinement.space()).failures() == std::vector<Claim>{});
}

TEST_CASE("Algorithm 2 as printed breaks A2, and the repair does not") {
  Sequence sequence = example_sequence("printed-breaks-a2");
  const Space printed = refine(sequence).space();
  const std::vector<Box> boxes = printed.mesh().boxes();
  CHECK(boxes.size() == 217);
  CHECK(printed.functions().size() == 229);
  CHECK(std::ranges::binary_search(boxes, box("3/4 1 0 1/8")));
  CHECK(std::ranges::binary_search(boxes, box("3/4 13/16 1/8 3/16")));
  CHECK(check(printed).failures() == std::vector{Claim::a2, Claim::nesting});
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    CHECK(refine_in_shuffled_order(sequence, seed) == printed);
  }

  sequence.settings.grader = Grader::nested;
  check_sound(refine(sequence).space(), 218, 232);
}

TEST_CASE("the shadow as worded breaks N2S") {
  const Space space = refine_with_worded_shadow({{}, {{{.points = {{0, 0}}}, 5}}});
  CHECK(space.mesh().box_count() == 23);
  CHECK(space.functions().size() == 39);
  CHECK(std::ranges::count(space.functions(), Rational(1, 4), &Function::weight) > 0);
  CHECK(check(space, Claim::n2s).fails());
  const auto supports_over = [&](const Box& box) {
    return functions_at(space, centre(box)).size();
  };
  CHECK(supports_over(std::ranges::max(space.mesh().boxes(), {}, supports_over)) == 11);
  CHECK(space == example_mesh("worded-shadow"));
}

TEST_CASE("structured and full-span refinement of the diagonal") {
  using Sizes = std::vector<std::pair<std::size_t, std::size_t>>;
  const auto [p, expected] = GENERATE(table<int, Sizes>(
      {{1, {{4, 9}, {16, 25}, {46, 55}, {112, 113}, {250, 227}, {532, 453}}},
       {2, {{4, 16}, {16, 36}, {58, 86}, {160, 180}, {382, 362}, {844, 720}}},
       {3, {{4, 25}, {16, 49}, {64, 121}, {196, 253}, {496, 505}, {1132, 997}}}}));
  const Strategy strategy = GENERATE(Strategy::structured, Strategy::full_span);
  Control control({.degree = {p, p}, .strategy = strategy});
  Sizes seen;
  while (seen.size() < expected.size()) {
    control.step({.along = {Shape::diagonal}});
    seen.emplace_back(control.box_count(), control.function_count());
  }
  CHECK(seen == expected);
  CHECK(check(control.space(), Claim::basis).holds());
}

}  // namespace eglr::test
