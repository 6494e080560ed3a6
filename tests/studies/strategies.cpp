#include <fmt/format.h>
#include <fmt/ranges.h>

#include "eglr/eglr.hpp"
#include "eglr/lr/box_index.hpp"
#include "tests/studies/studies.hpp"

namespace eglr::test {

namespace {

std::string measures_of(const Space& space) {
  const std::vector<Box> boxes = space.mesh().boxes();
  const BoxIndex<Dyadic> index(boxes);
  std::vector<int> supports(boxes.size());
  for (const Function& function : space.functions()) {
    index.for_each_overlapping(support(function.spline), [&](std::size_t box) { ++supports[box]; });
  }
  const Degree& degree = space.mesh().degree();
  const auto overloaded = std::ranges::count_if(
      supports, [&](int count) { return count > (degree.x + 1) * (degree.y + 1); });

  Rational a1;
  Rational a2;
  for (const Box& box : boxes) {
    a1 = std::max(a1, ratio(squared_diameter(box), area(box)));
    for (const Axis axis : both_axes) {
      const Dyadic hair = box[axis].length().shifted(-60);
      const Box wider =
          Box::oriented(axis, {box[axis].low - hair, box[axis].high + hair}, box[other(axis)]);
      index.for_each_overlapping(
          wider, [&](std::size_t next) { a2 = std::max(a2, ratio(area(box), area(boxes[next]))); });
    }
  }
  std::vector<std::string_view> broken;
  for (const Claim claim : check(space, std::array{Claim::n2s, Claim::independence,
                                                   Claim::dimension, Claim::no_spurious_lines})
                               .failures()) {
    broken.push_back(name_of(claim));
  }
  return fmt::format("{} | {} | {} | {} | {}", space.functions().size(), overloaded, a1.to_string(),
                     a2.to_string(),
                     broken.empty() ? "none" : fmt::to_string(fmt::join(broken, ", ")));
}

}  // namespace

void study_strategies() {
  const Dyadic resolution(1, -12);
  fmt::print(
      "| curve | strategy | functions | overloaded boxes | worst A1 | worst A2 | fails "
      "|\n|---|---|---|---|---|---|---|\n");
  for (const Shape shape : {Shape::diagonal, Shape::circle, Shape::bean}) {
    for (const Strategy strategy : every<Strategy>()) {
      const auto refiner = make_refiner({.strategy = strategy});
      // The same goal for all: no box on the curve is larger than the resolution.
      for (;;) {
        Marks marks{.boxes = marked_boxes(refiner->space().mesh(), {.along = {shape}})};
        std::erase_if(marks.boxes, [&](const Box& box) { return area(box) <= resolution; });
        if (marks.boxes.empty()) break;
        refiner->step(marks);
      }
      fmt::print("| {} | `{}` | {} |\n", name_of(shape), name_of(strategy),
                 measures_of(refiner->space()));
    }
  }
}

}  // namespace eglr::test
