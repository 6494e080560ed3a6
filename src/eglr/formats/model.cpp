#include <utility>

#include "eglr/files.hpp"
#include "eglr/formats/knot_recovery.hpp"

namespace eglr {

namespace {

Variant variant_read_from(const Mesh& mesh) { return variant_of(mesh); }
Variant variant_read_from(const volumes::Mesh& mesh) { return settings_of(mesh).variant; }

/// Only what a later reader could not tell from the boxes.
template <std::size_t Axes>
Manner manner_of(const MeshOf<Axes>& mesh, const SettingsOf<Axes>& settings) {
  Manner manner;
  if (settings.strategy == Strategy::n2s2) manner.variant = settings.variant;
  if (settings.strategy != Strategy::eg) return manner;
  if (settings.variant == Variant::vertical && variant_read_from(mesh) != settings.variant)
    manner.variant = settings.variant;
  if (settings.grader != Grader::nested) manner.grader = settings.grader;
  return manner;
}

}  // namespace

template <std::size_t Axes>
PerAxis<Rational, Axes> BasicRoundedKnots<Axes>::meant_by(PerAxis<Rational, Axes> point) const {
  for (const Axis axis : all_axes<Axes>) {
    const auto knot = by_written_value[axis].find(point[axis]);
    if (knot != by_written_value[axis].end()) point[axis] = knot->second;
    if (domain) point[axis] = with_rounded_end((*domain)[axis], std::move(point[axis]));
  }
  return point;
}

template <std::size_t Axes>
SettingsOf<Axes> settings_of(const BasicContents<Axes>& contents) {
  if (const auto* sequence = std::get_if<BasicSequence<Axes>>(&contents.document))
    return sequence->settings;
  SettingsOf<Axes> settings = settings_of(std::get<SpaceOf<Axes>>(contents.document).mesh());
  settings.variant = contents.manner.variant.value_or(settings.variant);
  settings.grader = contents.manner.grader.value_or(settings.grader);
  return settings;
}

template <std::size_t Axes>
BasicRefinement<Axes> refinement_for(const BasicContents<Axes>& contents,
                                     const SettingsOf<Axes>& settings, const Limits& limits,
                                     std::optional<Engine> engine) {
  const auto* saved = std::get_if<SpaceOf<Axes>>(&contents.document);
  if (saved == nullptr) return BasicRefinement<Axes>(settings, limits, engine);
  if (settings.degree != saved->mesh().degree() || domain_of(settings) != saved->mesh().domain()) {
    throw InputError("the degree and the domain of a saved mesh cannot change");
  }
  return {saved->mesh(), settings, limits, engine};
}

template <std::size_t Axes>
BasicModel<Axes> refined_model(const BasicContents<Axes>& contents,
                               const SettingsOf<Axes>& settings, SpaceOf<Axes> finer) {
  std::optional<ControlPoints> control;
  if (const auto* saved = std::get_if<SpaceOf<Axes>>(&contents.document);
      saved != nullptr && contents.control_points) {
    control = transfer(*contents.control_points, *saved, finer);
  }
  const Manner manner = manner_of<Axes>(finer.mesh(), settings);
  return {std::move(finer), std::move(control), manner, contents.rounded};
}

template <std::size_t Axes>
BasicModel<Axes> model_of(BasicContents<Axes> contents, const Limits& limits,
                          const std::function<void(std::size_t)>& after_step) {
  if (auto* space = std::get_if<SpaceOf<Axes>>(&contents.document)) {
    return {std::move(*space), std::move(contents.control_points), contents.manner,
            std::move(contents.rounded)};
  }
  const auto& sequence = std::get<BasicSequence<Axes>>(contents.document);
  require_feasible(sequence, limits);
  BasicRefinement refiner(sequence.settings, limits);
  apply_steps(sequence.steps, refiner, [&] {
    if (after_step) after_step(refiner.box_count());
  });
  BasicModel<Axes> model{refiner.space()};
  model.manner = manner_of<Axes>(model.space.mesh(), refiner.settings());
  return model;
}

template struct BasicRoundedKnots<2>;
template Settings settings_of(const Contents&);
template Refinement refinement_for(const Contents&, const Settings&, const Limits&,
                                   std::optional<Engine>);
template Model refined_model(const Contents&, const Settings&, Space);
template Model model_of(Contents, const Limits&, const std::function<void(std::size_t)>&);
template struct BasicRoundedKnots<3>;
template volumes::Settings settings_of(const volumes::Contents&);
template volumes::Refinement refinement_for(const volumes::Contents&, const volumes::Settings&,
                                            const Limits&, std::optional<Engine>);
template volumes::Model refined_model(const volumes::Contents&, const volumes::Settings&,
                                      volumes::Space);
template volumes::Model model_of(volumes::Contents, const Limits&,
                                 const std::function<void(std::size_t)>&);

}  // namespace eglr
