#include <fmt/format.h>

#include <set>

#include "eglr/campaigns/volume_walk.hpp"
#include "properties/generators.hpp"
#include "properties/property.hpp"
#include "tests/support/volumes.hpp"

namespace eglr::volumes {

void showValue(const Sequence& sequence, std::ostream& out) { out << refine(sequence).space(); }

}  // namespace eglr::volumes

namespace eglr::test {

namespace {

rc::Gen<volumes::Sequence> volume_sequences(std::size_t boxes, Grader grader = Grader::nested) {
  return [=](const rc::Random& random, int /*size*/) {
    Choices choices(rc::Random(random).next(), 0);
    volumes::Walk walk(choices, {.grader = grader, .boxes = boxes, .any_start = choices.one_in(2)});
    volumes::Refinement mesh(walk.sequence().settings);
    while (const auto marks = walk.next(mesh.space().mesh())) mesh.step(*marks);
    return rc::shrinkable::shrinkRecur(walk.sequence(), [](const volumes::Sequence& sequence) {
      return rc::seq::fromContainer(simpler_sequences(sequence));
    });
  };
}

template <class T>
PerAxis<T, 3> reversed(PerAxis<T, 3> value) {
  std::ranges::reverse(value.values);
  return value;
}

/// The mesh that the plane z = at cuts out, where no rectangle lies in it.
Mesh slice_of(const volumes::Mesh& mesh, const Coordinate& at) {
  std::vector<Meshline> lines;
  for (const auto& [axis, box, multiplicity] : mesh.rectangles()) {
    if (axis == Axis::z || at < box[Axis::z].low || at > box[Axis::z].high) continue;
    lines.push_back({axis, box[axis].low, box[other(axis)], multiplicity});
  }
  return {{mesh.degree()[Axis::x], mesh.degree()[Axis::y]}, lines};
}

}  // namespace

TEST_CASE("in a volume the engines agree and every verdict holds, after every step") {
  check_property(30, [] {
    const volumes::Sequence sequence = *volume_sequences(1000);
    volumes::Refinement fast(sequence.settings);
    volumes::Refinement reference(sequence.settings, {}, Engine::reference);
    for (const volumes::Step& step : sequence.steps) {
      fast.step(step.marks);
      reference.step(step.marks);
      RC_ASSERT(fast.space() == reference.space());
      const volumes::Report report = check(fast.space());
      RC_ASSERT(report.failures() == std::vector<Claim>{});
      RC_ASSERT(report.verdicts.at(Claim::nesting).holds());
    }
    RC_TAG(fmt::format("depth {}x", depth_of(fast.space().mesh(), sequence.settings) / 10));
  });
}

TEST_CASE("a slice of a nested volume is a nested mesh of the plane") {
  check_property(60, [] {
    const volumes::Sequence sequence = *volume_sequences(3000);
    const volumes::Mesh mesh = refine(sequence).space().mesh();
    // Through the middle of a box's side, moved off every plane that halving can make.
    const Interval side = (*rc::gen::elementOf(mesh.boxes()))[Axis::z];
    Mesh slice = slice_of(mesh, side.low + (side.length() / 3));
    slice.set_start({sequence.settings.start[Axis::x], sequence.settings.start[Axis::y]});
    const Report report = check(Space(slice));
    RC_ASSERT(report.verdicts.at(Claim::nesting).holds());
    RC_ASSERT(report.failures() == std::vector<Claim>{});
  });
}

TEST_CASE("exchanging x and z exchanges the variants") {
  check_property(30, [] {
    const volumes::Sequence sequence =
        *volume_sequences(1000, *rc::gen::elementOf(every<Grader>()));
    const volumes::Settings& settings = sequence.settings;
    volumes::Refinement mesh(settings);
    volumes::Refinement mirror(
        {reversed(settings.degree),
         settings.variant == Variant::vertical ? Variant::horizontal : Variant::vertical,
         settings.grader, reversed(settings.start)});
    for (const volumes::Step& step : sequence.steps) {
      std::vector<volumes::Box> marked = marked_boxes(mesh.space().mesh(), step.marks);
      mesh.step(step.marks);
      for (volumes::Box& box : marked) box = reversed(box);
      mirror.step({.boxes = marked});
    }
    std::set<volumes::BSpline> functions;
    std::set<volumes::BSpline> mirrored;
    const volumes::Space first = mesh.space();
    const volumes::Space second = mirror.space();
    for (std::size_t i = 0; i < first.table().size(); ++i)
      functions.insert(reversed(first.table().spline(i)));
    for (std::size_t i = 0; i < second.table().size(); ++i)
      mirrored.insert(second.table().spline(i));
    RC_ASSERT(functions == mirrored);
  });
}

TEST_CASE("on any LR volume the dimension is that of a brute-force solve") {
  check_property(60, [] {
    Choices choices(*seeds(), 0);
    const volumes::Space space = volumes::walk_rectangles(choices, 14);
    RC_LOG() << space;
    const volumes::Report report = check(space);
    RC_ASSERT(report.dimension.value() == dimension_by_brute_force(space.mesh()));
    RC_ASSERT(space == volumes::Space(space.mesh()));
    RC_ASSERT(report.verdicts.at(Claim::basis).holds());
    const bool is_local = report.verdicts.at(Claim::local_independence).holds();
    RC_ASSERT(report.verdicts.at(Claim::cover).holds() == is_local);
    RC_ASSERT(report.verdicts.at(Claim::partition_of_unity).holds() == is_local);
    RC_TAG(is_local ? "locally independent" : "overloaded",
           report.dimension == report.rank ? "spanning" : "not spanning");
  });
}

}  // namespace eglr::test
