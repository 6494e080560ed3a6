#include "eglr/fast/engine.hpp"

#include "eglr/eg/control.hpp"
#include "eglr/eg/refinement.hpp"
#include "eglr/fast/fast_refinement.hpp"

namespace eglr {

std::unique_ptr<Refiner> make_refiner(const Settings& settings, const Limits& limits,
                                      std::optional<Engine> engine) {
  if (engine ? *engine == Engine::fast : FastRefinement::applies_to(settings)) {
    return std::make_unique<FastRefinement>(settings, limits);
  }
  if (settings.strategy != Strategy::eg) return std::make_unique<Control>(settings, limits);
  return std::make_unique<Refinement>(settings, limits);
}

}  // namespace eglr
