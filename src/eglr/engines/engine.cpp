#include "eglr/basics.hpp"
#include "eglr/reference.hpp"
#include "eglr/refine.hpp"

namespace eglr {

std::unique_ptr<Refiner> make_refiner(const Settings& settings, const Limits& limits,
                                      std::optional<Engine> engine) {
  if (engine ? *engine == Engine::fast : FastRefinement::applies_to(settings)) {
    return std::make_unique<FastRefinement>(settings, limits);
  }
  if (settings.strategy != Strategy::eg) return std::make_unique<Control>(settings, limits);
  return std::make_unique<Refinement>(settings, limits);
}

std::unique_ptr<Refiner> resume_refiner(const Mesh& mesh, const Settings& settings,
                                        const Limits& limits, std::optional<Engine> engine) {
  if (engine != Engine::reference) {
    try {
      return std::make_unique<FastRefinement>(FastRefinement::resumed(mesh, settings, limits));
    } catch (const InputError&) {
      // Otherwise the reference engine takes the mesh, or says what is wrong with it.
      if (engine == Engine::fast) throw;
    }
  }
  return std::make_unique<Refinement>(mesh, settings, limits);
}

}  // namespace eglr
