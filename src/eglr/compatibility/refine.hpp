// What eglr/refine.hpp keeps for released programs. It includes this at its end. New programs need
// only BasicRefinement.

#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "eglr/refine.hpp"

namespace eglr {

template <std::size_t Axes>
using StepOf = BasicStep<Axes>;
template <std::size_t Axes>
using SequenceOf = BasicSequence<Axes>;
template <std::size_t Axes>
using RefinerOf = std::conditional_t<Axes == 2, Refiner, volumes::Refinement>;

/// A Refinement that is on the fast engine.
class FastRefinement final : public Refinement {
 public:
  explicit FastRefinement(const Settings& settings = {}, const Limits& limits = {})
      : Refinement(settings, limits, Engine::fast) {}

  /// Throws InputError unless the mesh is nested, in the variant of `settings`.
  static FastRefinement resumed(const Mesh& mesh, const Settings& settings,
                                const Limits& limits = {}) {
    return FastRefinement(Refinement(mesh, settings, limits, Engine::fast), nullptr);
  }

  [[nodiscard]] static bool applies_to(const Settings& settings) {
    return has_fast_engine(settings);
  }

  /// Needs one on the fast engine.
  FastRefinement(Refinement&& fast, std::nullptr_t) : Refinement(std::move(fast)) {}
};

/// A Refinement by a strategy other than EG.
class Control final : public Refinement {
 public:
  explicit Control(const Settings& settings, const Limits& limits = {})
      : Refinement(without_eg(settings), limits) {}
  Control(const Mesh& mesh, const Settings& settings, const Limits& limits = {})
      : Refinement(mesh, without_eg(settings), limits) {}

  [[nodiscard]] Variant variant() const { return settings().variant; }

 private:
  static Settings without_eg(const Settings& settings) {
    if (settings.strategy == Strategy::eg) throw InputError("EG is not a control strategy");
    return settings;
  }
};

inline std::unique_ptr<Refiner> make_refiner(const Settings& settings, const Limits& limits = {},
                                             std::optional<Engine> engine = {}) {
  if (engine ? engine == Engine::fast : has_fast_engine(settings))
    return std::make_unique<FastRefinement>(settings, limits);
  if (settings.strategy != Strategy::eg) return std::make_unique<Control>(settings, limits);
  return std::make_unique<Refinement>(settings, limits, engine);
}

inline std::unique_ptr<Refiner> resume_refiner(const Mesh& mesh, const Settings& settings,
                                               const Limits& limits = {},
                                               std::optional<Engine> engine = {}) {
  if (settings.strategy != Strategy::eg && engine != Engine::fast)
    return std::make_unique<Control>(mesh, settings, limits);
  auto resumed = std::make_unique<Refinement>(mesh, settings, limits, engine);
  if (resumed->engine() != Engine::fast) return resumed;
  return std::make_unique<FastRefinement>(std::move(*resumed), nullptr);
}

/// `settings` with the variant of the refiner's next step, which N2S2 changes.
inline Settings onward_settings(Settings settings, const Refiner& refiner) {
  const auto* refinement = dynamic_cast<const Refinement*>(&refiner);
  if (refinement != nullptr && refinement->settings().strategy != Strategy::eg)
    settings.variant = refinement->settings().variant;
  return settings;
}

inline Domain roots_of(const Mesh& mesh) { return fitted_to(mesh, {}).domain; }

// Here a list in braces means a volume's settings or sequence.
namespace volumes {

using eglr::apply_steps;

inline Settings settings_of(const Mesh& mesh) { return eglr::settings_of(mesh); }

inline std::unique_ptr<Refinement> make_refiner(const Settings& settings, const Limits& limits = {},
                                                std::optional<Engine> engine = {}) {
  return std::make_unique<Refinement>(settings, limits, engine);
}

inline std::unique_ptr<Refinement> resume_refiner(const Mesh& mesh, const Settings& settings,
                                                  const Limits& limits = {},
                                                  std::optional<Engine> engine = {}) {
  return std::make_unique<Refinement>(mesh, settings, limits, engine);
}

inline Settings onward_settings(Settings settings, const Refinement& /*refinement*/) {
  return settings;
}

inline void require_feasible_under(const Settings& settings, const Step& step,
                                   const Limits& limits) {
  eglr::require_feasible_under(settings, step, limits);
}

inline void require_feasible(const Sequence& sequence, const Limits& limits) {
  eglr::require_feasible(sequence, limits);
}

inline Refinement refine(const Sequence& sequence, const Limits& limits = {},
                         std::optional<Engine> engine = {}) {
  return eglr::refine(sequence, limits, engine);
}

}  // namespace volumes

}  // namespace eglr
