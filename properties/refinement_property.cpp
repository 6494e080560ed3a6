#include <set>

#include "properties/generators.hpp"
#include "properties/property.hpp"
#include "tests/support/oracles.hpp"

namespace eglr::test {

namespace {

/// Splits an old function on the new mesh, and checks the parts by their values too.
void require_combination(const Function& old, const Space& space, Choices& choices) {
  const Box& domain = space.mesh().domain();
  const Box extent = support(old.spline);
  Point point;
  for (const Axis axis : both_axes) {
    point[axis] =
        extent[axis].low + (Rational(choices.between(1, 100), 101) * extent[axis].length());
  }
  Rational sum;
  for (const Function& part : split_to_minimal_support({old}, space.mesh())) {
    RC_ASSERT(part.weight > 0);
    RC_ASSERT(std::ranges::binary_search(space.functions(), part.spline, {}, &Function::spline));
    sum += part.weight * evaluate(part.spline, domain, point);
  }
  RC_ASSERT(sum == old.weight * evaluate(old.spline, domain, point));
}

int depth_after(const Sequence& sequence) {
  return depth_of(refine(sequence).space().mesh().boxes(), sequence.settings.domain);
}

}  // namespace

TEST_CASE("every verdict holds after every step") {
  check_property(120, [] {
    const Sequence sequence = *on_either_start();
    ReferenceRefinement refinement(sequence.settings);
    apply_steps(sequence.steps, refinement, [&] {
      const Report report = check(refinement.space());
      RC_ASSERT(report.failures() == std::vector<Claim>{});
      RC_ASSERT(report.verdicts.at(Claim::nesting).holds());
    });
    tag_depth(refinement.space(), sequence.settings);
  });
}

TEST_CASE("marked boxes are halved and old functions are positive combinations of new ones") {
  check_property(30, [] {
    const Sequence sequence =
        *on_either_start({.grader = *rc::gen::elementOf(every<Grader>()), .boxes = 800});
    Choices choices(*seeds(), 0);
    ReferenceRefinement refinement(sequence.settings);
    for (const Step& step : sequence.steps) {
      const Space before = refinement.space();
      refinement.step(step.marks);
      const Space& after = refinement.space();
      const std::vector<Box> boxes = after.mesh().boxes();
      for (const Box& marked : marked_boxes(before.mesh(), step.marks)) {
        RC_ASSERT_FALSE(std::ranges::binary_search(boxes, marked));
      }
      for (const Function& old : before.functions()) {
        if (!std::ranges::binary_search(after.functions(), old))
          require_combination(old, after, choices);
      }
    }
    tag_depth(refinement.space(), sequence.settings);
  });
}

TEST_CASE("A2 holds at corners too") {
  check_property(40, [] {
    const Sequence sequence = *sequences();
    RC_ASSERT_FALSE(uneven_at_a_corner(refine(sequence).space().mesh()).has_value());
  });
}

TEST_CASE("the overlay of two nested meshes is nested and no larger than both") {
  check_property(30, [] {
    Sequence first = *on_either_start({.boxes = 600});
    Sequence second = *sequences({.boxes = 600});
    // A walk of its own, on the first one's settings: named shapes and points inside stay valid.
    second.settings = first.settings;
    const Box domain = first.settings.domain.box();
    for (Step& step : second.steps) {
      std::erase_if(step.marks.along,
                    [](const Curve& curve) { return !std::holds_alternative<Shape>(curve); });
      for (Point& point : step.marks.points) {
        for (const Axis axis : both_axes) {
          const Rational laps = (point[axis] - domain[axis].low) / domain[axis].length();
          point[axis] = point[axis] - (Rational(laps.floor()) * domain[axis].length());
        }
      }
    }
    const Mesh a = refine(first).space().mesh();
    const Mesh b = refine(second).space().mesh();
    const Mesh overlay = a.with(b.lines());
    RC_CLASSIFY(overlay != a && overlay != b, "finer than both");
    RC_ASSERT(check(Space(overlay)).failures() == std::vector<Claim>{});
    const Integer roots = Refinement(first.settings).box_count();
    RC_ASSERT(roots + overlay.box_count() <= Integer(a.box_count() + b.box_count()));
  });
}

TEST_CASE("the generator reaches deep and wide") {
  std::set<Degree> degrees;
  std::set<std::pair<Variant, Gait>> kinds;
  int deep = 0;
  for (std::uint64_t index = 0; index < 2000; ++index) {
    Choices choices(1, index);
    const Walk walk(choices, {});
    degrees.insert(walk.sequence().settings.degree);
    kinds.emplace(walk.sequence().settings.variant, walk.gait());
  }
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    deep += depth_after(sequences()(rc::Random(seed)).value()) >= 20 ? 1 : 0;
  }
  CHECK(degrees.size() == 16);
  CHECK(kinds.size() == 12);
  CHECK(deep >= 4);
}

}  // namespace eglr::test
