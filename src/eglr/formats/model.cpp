#include <utility>

#include "eglr/files.hpp"

namespace eglr {

namespace {

/// Only what a later reader could not tell from the boxes.
Manner manner_of(const Mesh& mesh, const Settings& settings) {
  Manner manner;
  if (settings.strategy != Strategy::eg) return manner;
  if (settings.variant == Variant::vertical && variant_of(mesh) != settings.variant)
    manner.variant = settings.variant;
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

Settings settings_of(const Contents& contents) {
  if (const auto* sequence = std::get_if<Sequence>(&contents.document)) return sequence->settings;
  Settings settings = settings_of(std::get<Space>(contents.document).mesh());
  settings.variant = contents.manner.variant.value_or(settings.variant);
  settings.grader = contents.manner.grader.value_or(settings.grader);
  return settings;
}

std::unique_ptr<Refiner> refiner_for(const Contents& contents, const Settings& settings,
                                     const Limits& limits, std::optional<Engine> engine) {
  const auto* saved = std::get_if<Space>(&contents.document);
  if (saved == nullptr) return make_refiner(settings, limits, engine);
  if (settings.degree != saved->mesh().degree() ||
      settings.domain.box() != saved->mesh().domain()) {
    throw InputError("the degree and the domain of a saved mesh cannot change");
  }
  return resume_refiner(saved->mesh(), settings, limits, engine);
}

Model refined_model(const Contents& contents, const Settings& settings, Space finer) {
  std::optional<ControlPoints> control;
  if (const auto* saved = std::get_if<Space>(&contents.document);
      saved != nullptr && contents.control_points) {
    control = transfer(*contents.control_points, *saved, finer);
  }
  const Manner manner = manner_of(finer.mesh(), settings);
  return {std::move(finer), std::move(control), manner, contents.rounded};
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
