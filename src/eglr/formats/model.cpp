#include <utility>

#include "eglr/files.hpp"

namespace eglr {

namespace {

/// Only what a later reader could not tell from the boxes.
Manner manner_of(const Mesh& mesh, const Settings& settings) {
  Manner manner;
  if (settings.strategy != Strategy::eg) return manner;
  if (variant_of(mesh) != settings.variant) manner.variant = settings.variant;
  if (settings.grader != Grader::nested) manner.grader = settings.grader;
  return manner;
}

}  // namespace

Point RoundedKnots::meant_by(Point point) const {
  for (const Axis axis : both_axes) {
    const auto knot = by_written_value[axis].find(point[axis]);
    if (knot != by_written_value[axis].end()) point[axis] = knot->second;
  }
  return point;
}

Model model_of(Contents contents, const Limits& limits,
               const std::function<void(const Refiner&)>& after_step) {
  if (auto* space = std::get_if<Space>(&contents.document)) {
    return {std::move(*space), std::move(contents.control_points), contents.manner,
            std::move(contents.rounded)};
  }
  const auto& sequence = std::get<Sequence>(contents.document);
  require_feasible(sequence, limits);
  const auto refiner = make_refiner(sequence.settings, limits);
  apply_steps(sequence.steps, *refiner, [&] {
    if (after_step) after_step(*refiner);
  });
  return {refiner->space(), {}, manner_of(refiner->space().mesh(), sequence.settings)};
}

}  // namespace eglr
