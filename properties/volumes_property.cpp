#include <fmt/format.h>

#include <set>

#include "eglr/core/direct_basis.hpp"
#include "eglr/core/direct_strategy.hpp"
#include "eglr/lr/any_axes.hpp"
#include "properties/generators.hpp"
#include "properties/property.hpp"
#include "tests/support/volumes.hpp"

namespace eglr::test {

namespace {

rc::Gen<volumes::Sequence> volume_sequences(std::size_t boxes, Grader grader = Grader::nested) {
  const auto walks = [=](bool any_start, bool edge_cases) {
    return sequences<3>(
        {.grader = grader, .boxes = boxes, .any_start = any_start, .edge_cases = edge_cases});
  };
  return rc::gen::oneOf(walks(false, false), walks(true, false), walks(false, true),
                        walks(true, true));
}

rc::Gen<volumes::Sequence> volumes_under_either_grader() {
  return rc::gen::oneOf(volume_sequences(1000), volume_sequences(1000, Grader::printed));
}

/// Axis k of the result is axis `from[k]` of the value.
template <class T>
PerAxis<T, 3> permuted(const PerAxis<T, 3>& value, const PerAxis<Axis, 3>& from) {
  return per_axis<3>([&](Axis axis) { return value[from[axis]]; });
}

template <class Change>
std::set<volumes::BSpline> splines_of(const volumes::FunctionTable& table, const Change& change) {
  std::set<volumes::BSpline> splines;
  for (std::size_t i = 0; i < table.size(); ++i) splines.insert(change(table.spline(i)));
  return splines;
}

/// Refines, handing the centres of each step's marked boxes to `follow`.
template <class Follow>
volumes::Space refine_beside(const volumes::Sequence& sequence, const Follow& follow) {
  volumes::Refinement refinement(sequence.settings);
  for (const volumes::Step& step : sequence.steps) {
    std::vector<volumes::Point> centres;
    for (const volumes::Box& box : marked_boxes(refinement.space().mesh(), step.marks)) {
      centres.push_back(nd::centre(box));
    }
    follow(std::move(centres));
    refinement.step(step.marks);
  }
  return refinement.space();
}

/// The mesh that a plane across `normal` cuts out, where no rectangle lies in it.
Mesh section_of(const volumes::Mesh& mesh, Axis normal, const PerAxis<Axis>& kept,
                const Coordinate& at) {
  std::vector<Meshline> lines;
  for (const auto& [axis, box, multiplicity] : mesh.rectangles()) {
    if (axis == normal || at < box[normal].low || at > box[normal].high) continue;
    const Axis cut = axis == kept.x ? Axis::x : Axis::y;
    lines.push_back({cut, box[axis].low, box[kept[other(cut)]], multiplicity});
  }
  return {{mesh.degree()[kept.x], mesh.degree()[kept.y]}, lines};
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

TEST_CASE("a slice of a nested volume, across any axis, is a nested mesh of the same variant") {
  check_property(60, [] {
    const volumes::Sequence sequence = *volume_sequences(3000);
    const volumes::Settings& settings = sequence.settings;
    const volumes::Mesh mesh = refine(sequence).space().mesh();
    const Axis normal = *rc::gen::elementOf(all_axes<3>);
    const PerAxis<Axis> kept{normal == Axis::x ? Axis::y : Axis::x,
                             normal == Axis::z ? Axis::y : Axis::z};
    // Through some box, and off every plane that halving can make.
    const Interval side = (*rc::gen::elementOf(mesh.boxes()))[normal];
    Mesh slice = section_of(mesh, normal, kept, side.low + (side.length() / 3));
    slice.set_start({settings.start[kept.x], settings.start[kept.y]});
    const Space space(slice);
    const Report report = check(space);
    RC_ASSERT(report.verdicts.at(Claim::nesting).holds());
    RC_ASSERT(report.failures() == std::vector<Claim>{});
    RC_ASSERT(FastRefinement::resumed(slice, {.variant = settings.variant}).space() == space);
    RC_TAG(std::string("across ") + letter(normal));
  });
}

TEST_CASE("exchanging x and z exchanges the variants") {
  check_property(30, [] {
    const volumes::Sequence sequence = *volumes_under_either_grader();
    const volumes::Settings& settings = sequence.settings;
    const auto reversed = [](const auto& value) {
      return permuted(value, {Axis::z, Axis::y, Axis::x});
    };
    volumes::Refinement twin(
        {reversed(settings.degree),
         settings.variant == Variant::vertical ? Variant::horizontal : Variant::vertical,
         settings.grader, reversed(settings.start)});
    const volumes::Space space = refine_beside(sequence, [&](std::vector<volumes::Point> points) {
      for (volumes::Point& point : points) point = reversed(point);
      twin.step({points});
    });
    RC_ASSERT(splines_of(space.table(), reversed) ==
              splines_of(twin.space().table(), std::identity()));
  });
}

// The variants are only two of the six orders of cuts, but the core takes any.
TEST_CASE("permuting the axes, and the order of cuts with them, permutes the mesh") {
  check_property(10, [] {
    const volumes::Sequence sequence = *volume_sequences(1000);
    const volumes::Settings& settings = sequence.settings;
    std::vector<std::vector<volumes::Point>> steps;
    const volumes::Space space = refine_beside(
        sequence, [&](std::vector<volumes::Point> points) { steps.push_back(std::move(points)); });
    PerAxis<Axis, 3> from{all_axes<3>};
    while (std::ranges::next_permutation(from.values).found) {
      std::array<Axis, 3> cuts{};
      for (const Axis axis : all_axes<3>) cuts.at(static_cast<std::size_t>(from[axis])) = axis;
      if (settings.variant == Variant::horizontal) std::ranges::reverse(cuts);
      const auto grid = [&](Axis axis) {
        return core::AxisGrid(settings.start[from[axis]], settings.degree[from[axis]]);
      };
      core::Tree<3> tree(per_axis<3>(grid), cuts, {});
      for (const std::vector<volumes::Point>& points : steps) {
        std::vector<core::NodeId> omega;
        omega.reserve(points.size());
        for (const volumes::Point& point : points) {
          omega.push_back(
              tree.leaf_at(per_axis<3>([&](Axis axis) { return Coordinate(point[from[axis]]); })));
        }
        direct_strategy(tree, std::move(omega));
      }
      const auto moved = [&](const volumes::BSpline& spline) { return permuted(spline, from); };
      RC_ASSERT(tree.leaf_count() == space.mesh().box_count());
      RC_ASSERT(splines_of(space.table(), moved) ==
                splines_of(core::DirectBasis(tree).table(), std::identity()));
    }
  });
}

TEST_CASE("mirrored marks give the mirrored volume") {
  check_property(10, [] {
    const volumes::Sequence sequence = *volumes_under_either_grader();
    const Axis axis = *rc::gen::elementOf(all_axes<3>);
    const Knots& edges = sequence.settings.start[axis];
    const Coordinate sum = edges.front() + edges.back();
    const auto mirrored = [&](PerAxis<Knots, 3> knots) {
      for (Coordinate& knot : knots[axis]) knot = sum - knot;
      std::ranges::reverse(knots[axis]);
      return knots;
    };
    volumes::Settings settings = sequence.settings;
    settings.start = mirrored(settings.start);
    volumes::Refinement twin(settings);
    const volumes::Space space = refine_beside(sequence, [&](std::vector<volumes::Point> points) {
      for (volumes::Point& point : points) point[axis] = Rational(sum) - point[axis];
      twin.step({points});
    });
    RC_ASSERT(splines_of(space.table(), mirrored) ==
              splines_of(twin.space().table(), std::identity()));
  });
}

TEST_CASE("on any LR volume the dimension is that of a brute-force solve") {
  check_property(60, [] {
    const volumes::Space space = *generators::rectangle_walks();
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
