#include <mutex>

#include "eglr/refine.hpp"

namespace eglr {

namespace {

bool wants_fast(const Settings& settings, std::optional<Engine> engine) {
  return engine ? *engine == Engine::fast : FastRefinement::applies_to(settings);
}

/// None if the reference engine has to take the mesh, or to say what is wrong with it.
std::optional<FastRefinement> resumed_fast(const Mesh& mesh, const Settings& settings,
                                           const Limits& limits, std::optional<Engine> engine) {
  if (!wants_fast(settings, engine)) return std::nullopt;
  try {
    return FastRefinement::resumed(mesh, settings, limits);
  } catch (const InputError&) {
    if (engine) throw;
    return std::nullopt;
  }
}

}  // namespace

Refinement::Refinement(const Settings& settings, const Limits& limits, std::optional<Engine> engine)
    : settings_(settings), limits_(limits) {
  if (wants_fast(settings, engine)) {
    fast_.emplace(settings, limits);
  } else {
    reference_.emplace(settings, limits);
  }
}

Refinement::Refinement(const Mesh& mesh, const Settings& settings, const Limits& limits,
                       std::optional<Engine> engine)
    : limits_(limits), fast_(resumed_fast(mesh, settings, limits, engine)), saved_(mesh) {
  settings_ = fast_ ? fast_->settings() : fitted_to(mesh, settings);
  if (!fast_) reference();
}

void Refinement::step(const Marks& marks) {
  if (reference_) return step(marks, Observer::none());
  steps_.push_back(marks);
  fast_->step(marks);
}

void Refinement::step(const Marks& marks, Observer& observer) {
  reference();
  fast_.reset();
  saved_.reset();
  steps_ = {};
  reference_->step(marks, observer);
}

const Refiner& Refinement::engine() const {
  if (fast_) return *fast_;
  return *reference_;
}

ReferenceRefinement& Refinement::reference() const {
  if (!fast_ && reference_) return *reference_;
  static std::mutex starting;
  const std::scoped_lock lock(starting);
  if (reference_) return *reference_;
  ReferenceRefinement repeated =
      saved_ ? ReferenceRefinement(tree_of(*saved_, settings_.variant, limits_), settings_)
             : ReferenceRefinement(settings_, limits_);
  for (const Marks& marks : steps_) {
    try {
      repeated.step(marks);
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the caller has had this one
    }
  }
  return reference_.emplace(std::move(repeated));
}

std::unique_ptr<Refiner> make_refiner(const Settings& settings, const Limits& limits,
                                      std::optional<Engine> engine) {
  if (wants_fast(settings, engine)) return std::make_unique<FastRefinement>(settings, limits);
  if (settings.strategy != Strategy::eg) return std::make_unique<Control>(settings, limits);
  return std::make_unique<Refinement>(settings, limits, Engine::reference);
}

std::unique_ptr<Refiner> resume_refiner(const Mesh& mesh, const Settings& settings,
                                        const Limits& limits, std::optional<Engine> engine) {
  if (auto fast = resumed_fast(mesh, settings, limits, engine)) {
    return std::make_unique<FastRefinement>(*std::move(fast));
  }
  if (settings.strategy != Strategy::eg) return std::make_unique<Control>(mesh, settings, limits);
  return std::make_unique<Refinement>(mesh, settings, limits, Engine::reference);
}

}  // namespace eglr
