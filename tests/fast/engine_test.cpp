#include <catch2/catch.hpp>
#include <random>

#include "tests/support/meshes.hpp"

namespace eglr::test {

namespace {

/// The message of the InputError that `work` throws, behind its kind; empty if it throws none.
template <class Work>
std::string refusal_of(const Work& work) {
  try {
    work();
  } catch (const LimitError& error) {
    return std::string("limit: ") + error.what();
  } catch (const InputError& error) {
    return std::string("input: ") + error.what();
  }
  return {};
}

/// Both engines in step.
struct Engines {
  explicit Engines(const Settings& settings = {}, const Limits& limits = {})
      : reference(settings, limits), fast(settings, limits) {}

  /// Returns the refusal, which must be the same on both.
  std::string step(const Marks& marks) {
    const std::string refusal = refusal_of([&] { reference.step(marks); });
    REQUIRE(refusal_of([&] { fast.step(marks); }) == refusal);
    REQUIRE(fast.box_count() == reference.box_count());
    return refusal;
  }

  void require_equal() const {
    REQUIRE(fast.function_count() == reference.function_count());
    REQUIRE(fast.space() == reference.space());
  }

  Refinement reference;
  FastRefinement fast;
};

}  // namespace

TEST_CASE("the engines agree after every step along the paper's shapes") {
  const Variant variant = GENERATE(Variant::horizontal, Variant::vertical);
  Engines engines({.variant = variant});
  engines.require_equal();
  for (const Shape shape : {Shape::triangle, Shape::circle, Shape::bean, Shape::diagonal}) {
    for (int step = 0; step < 3; ++step) {
      engines.step({.along = {shape}});
      engines.require_equal();
    }
  }
}

TEST_CASE("the engines agree on marks near the newest boxes, for every degree and any roots") {
  const auto seed = GENERATE(range(0U, 64U));
  CAPTURE(seed);
  std::mt19937 random(seed);
  const auto below = [&](std::size_t bound) { return random() % bound; };
  const auto one_to = [&](std::size_t last) { return 1 + static_cast<int>(below(last)); };
  const std::size_t highest_degree = seed % 8 == 0 ? max_degree : 3;
  Engines engines({.degree = {one_to(highest_degree), one_to(highest_degree)},
                   .variant = seed % 2 == 0 ? Variant::horizontal : Variant::vertical,
                   .domain = {{dyadic("-3/4"), 5}, dyadic("3/8"), {one_to(3), one_to(3)}}});
  const BoxTree& tree = engines.reference.tree();
  for (int step = 0; step < 14 && tree.leaf_count() < 600; ++step) {
    std::vector<BoxId> leaves = tree.leaves();
    std::ranges::sort(leaves, std::greater());
    Marks marks;
    for (int mark = one_to(3); mark > 0; --mark) {
      marks.boxes.push_back(tree.box(leaves[below(1 + below(1 + below(leaves.size())))]));
    }
    engines.step(marks);
    engines.require_equal();
  }
}

TEST_CASE("the engines agree on both sides of the machine integers' range") {
  Engines engines({.degree = {1, 1}});
  for (int step = 1; step <= 134; ++step) {
    engines.step({.points = {{1, 1}}});
    if (step >= 120) engines.require_equal();
  }
  const Knots& finest = engines.fast.space().functions().back().spline.x;
  CHECK(finest.front() == 1 - Dyadic(1, -67));
}

TEST_CASE("the engines agree on a domain whose corner is past the machine integers") {
  const Dyadic far = Dyadic(1, 62) - 1;
  Engines engines({.domain = {{far, -far - 2}, 1, {2, 1}}});
  for (int step = 0; step < 6; ++step) engines.step({.along = {Shape::antidiagonal}});
  engines.require_equal();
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
  Engines engines;
  for (int step = 0; step < 4; ++step) engines.step({.along = {Shape::diagonal}});
  const Space before = engines.fast.space();
  const Marks bad = GENERATE(
      Marks{.points = {{0, 0}, {2, 0}}}, Marks{.boxes = {box("0 1 0 1/2")}},
      Marks{.boxes = {box("0 1/4 0 1/8")}}, Marks{.boxes = {box("1/4 0 0 1/4")}},
      Marks{.boxes = {box("1 2 0 1")}}, Marks{.boxes = {box("0 2 0 2")}},
      Marks{.along = {Shape::diagonal, Segment{{2, 2}, {3, 3}}}}, Marks{.along = {Circle{{}, 0}}});
  CHECK_THAT(engines.step(bad), Catch::StartsWith("input: "));
  CHECK(engines.fast.space() == before);
  engines.step({.along = {Shape::diagonal}});
  engines.require_equal();
}

TEST_CASE("the engines stop at the same place at a limit, and can go on from there") {
  const Limits limits = GENERATE(Limits{.max_boxes = 63}, Limits{.max_boxes = 64},
                                 Limits{.max_boxes = 140}, Limits{.max_level = 7});
  Engines engines({}, limits);
  std::string refusal;
  while (refusal.empty()) refusal = engines.step({.points = {{0, 0}, {{1, 3}, 0}}});
  CHECK_THAT(refusal, Catch::StartsWith("limit: "));
  engines.require_equal();
  engines.step({.points = {{1, 1}}});
  engines.require_equal();
}

TEST_CASE("the engines refuse bad settings in the same words") {
  const Settings bad =
      GENERATE(Settings{.degree = {0, 2}}, Settings{.degree = {2, 9}},
               Settings{.domain = {.side = 0}}, Settings{.domain = {.roots = {1 << 30, 1 << 30}}});
  const std::string refusal = refusal_of([&] { return Refinement(bad); });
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
