#include <fmt/format.h>

#include "eglr/basics.hpp"
#include "eglr/reference.hpp"
#include "eglr/refine.hpp"

namespace eglr {

namespace {

Settings only_eg(Settings settings) {
  if (settings.strategy == Strategy::eg) return settings;
  throw InputError(
      fmt::format("an EG refinement cannot use the strategy {}", name_of(settings.strategy)));
}

}  // namespace

Refinement::Refinement(const Settings& settings, const Limits& limits)
    : settings_(only_eg(settings)),
      tree_(settings.domain, settings.variant, limits),
      space_(tree_.mesh(settings.degree)) {}

Refinement::Refinement(const Mesh& mesh, const Settings& settings, const Limits& limits)
    : settings_(fitted_to(mesh, only_eg(settings))),
      tree_(tree_of(mesh, settings.variant, limits)),
      space_(mesh) {}

void Refinement::step(const Marks& marks, Observer& observer) {
  const auto grade = [&](BoxTree& tree) {
    eg_grader(tree, settings_.degree, settings_.grader, observer);
  };
  eg_strategy(tree_, space_, marked_leaves(tree_, marks), grade, observer);
}

}  // namespace eglr
