#include <catch2/catch.hpp>
#include <random>

#include "tests/support/lockstep.hpp"
#include "tests/support/meshes.hpp"

namespace eglr::test {

TEST_CASE("the engines agree after every step along the paper's shapes") {
  const Variant variant = GENERATE(Variant::horizontal, Variant::vertical);
  Lockstep engines({.variant = variant});
  REQUIRE(engines.agree());
  for (const Shape shape : {Shape::triangle, Shape::circle, Shape::bean, Shape::diagonal}) {
    for (int step = 0; step < 3; ++step) {
      REQUIRE(engines.step({.along = {shape}}).empty());
      REQUIRE(engines.agree());
    }
  }
}

TEST_CASE("the engines agree on marks near the newest boxes, for every degree and any roots",
          "[.][large]") {
  const auto seed = GENERATE(range(0U, 64U));
  CAPTURE(seed);
  std::mt19937 random(seed);
  const auto below = [&](std::size_t bound) { return random() % bound; };
  const auto one_to = [&](std::size_t last) { return 1 + static_cast<int>(below(last)); };
  const std::size_t highest_degree = seed % 8 == 0 ? max_degree : 3;
  Lockstep engines({.degree = {one_to(highest_degree), one_to(highest_degree)},
                    .variant = seed % 2 == 0 ? Variant::horizontal : Variant::vertical,
                    .domain = {{dyadic("-3/4"), 5}, dyadic("3/8"), {one_to(3), one_to(3)}}});
  for (int step = 0; step < 14 && engines.fast.box_count() < 600; ++step) {
    Marks marks;
    for (int mark = one_to(3); mark > 0; --mark) {
      marks.boxes.push_back(engines.leaf(below(1 + below(1 + below(engines.fast.box_count())))));
    }
    REQUIRE(engines.step(marks).empty());
    REQUIRE(engines.agree());
  }
}

TEST_CASE("the engines agree on both sides of the machine integers' range") {
  Lockstep engines({.degree = {1, 1}});
  for (int step = 1; step <= 134; ++step) {
    REQUIRE(engines.step({.points = {{1, 1}}}).empty());
    if (step >= 120) REQUIRE(engines.agree());
  }
  const Knots& finest = engines.fast.space().functions().back().spline.x;
  CHECK(finest.front() == 1 - Dyadic(1, -67));
}

TEST_CASE("the engines agree on a domain whose corner is past the machine integers") {
  const Dyadic far = Dyadic(1, 62) - 1;
  Lockstep engines({.domain = {{far, -far - 2}, 1, {2, 1}}});
  for (int step = 0; step < 6; ++step)
    REQUIRE(engines.step({.along = {Shape::antidiagonal}}).empty());
  REQUIRE(engines.agree());
}

TEST_CASE("the fast engine gives the known counts") {
  FastRefinement diagonal;
  for (int step = 0; step < 24; ++step) diagonal.step({.along = {Shape::diagonal}});
  CHECK(diagonal.box_count() == 111754);
  CHECK(diagonal.function_count() == 95858);
  CHECK(diagonal.basis().size() == 95858);

  FastRefinement third;
  for (int step = 0; step < 40; ++step) third.step({.points = {{{1, 3}, {1, 3}}}});
  CHECK(third.box_count() == 1545);
  CHECK(third.function_count() == 1243);
}

TEST_CASE("the engines refuse bad marks in the same words, and change nothing") {
  Lockstep engines;
  for (int step = 0; step < 4; ++step) REQUIRE(engines.step({.along = {Shape::diagonal}}).empty());
  const Space before = engines.fast.space();
  const Marks bad = GENERATE(
      Marks{.points = {{0, 0}, {2, 0}}}, Marks{.boxes = {box("0 1 0 1/2")}},
      Marks{.boxes = {box("0 1/4 0 1/8")}}, Marks{.boxes = {box("1/4 0 0 1/4")}},
      Marks{.boxes = {box("1 2 0 1")}}, Marks{.boxes = {box("0 2 0 2")}},
      Marks{.along = {Shape::diagonal, Segment{{2, 2}, {3, 3}}}}, Marks{.along = {Circle{{}, 0}}});
  CHECK_THAT(engines.step(bad), Catch::StartsWith("input: "));
  CHECK(engines.fast.space() == before);
  REQUIRE(engines.step({.along = {Shape::diagonal}}).empty());
  REQUIRE(engines.agree());
}

TEST_CASE("the engines stop at the same place at a limit, and can go on from there") {
  const Limits limits = GENERATE(Limits{.max_boxes = 63}, Limits{.max_boxes = 64},
                                 Limits{.max_boxes = 140}, Limits{.max_level = 7});
  Lockstep engines({}, limits);
  std::string refusal;
  while (refusal.empty()) refusal = engines.step({.points = {{0, 0}, {{1, 3}, 0}}});
  CHECK_THAT(refusal, Catch::StartsWith("limit: "));
  REQUIRE(engines.agree());
  engines.step({.points = {{1, 1}}});
  REQUIRE(engines.agree());
}

TEST_CASE("the engines refuse bad settings in the same words") {
  const Settings bad =
      GENERATE(Settings{.degree = {0, 2}}, Settings{.degree = {2, 41}},
               Settings{.domain = {.side = 0}}, Settings{.domain = {.roots = {1 << 30, 1 << 30}}});
  const std::string refusal = refusal_of([&] { return ReferenceRefinement(bad); });
  CHECK_FALSE(refusal.empty());
  CHECK(refusal_of([&] { return FastRefinement(bad); }) == refusal);
}

TEST_CASE("the fast engine is the default just where it applies") {
  const auto is_fast = [](const std::unique_ptr<Refiner>& refiner) {
    return dynamic_cast<const FastRefinement*>(refiner.get()) != nullptr;
  };
  const Settings printed{.grader = Grader::printed};
  CHECK(is_fast(make_refiner({})));
  CHECK_FALSE(is_fast(make_refiner({}, {}, Engine::reference)));
  CHECK_FALSE(is_fast(make_refiner(printed)));
  CHECK_THROWS_AS(make_refiner(printed, {}, Engine::fast), InputError);
}

}  // namespace eglr::test
