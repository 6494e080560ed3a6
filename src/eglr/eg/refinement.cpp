#include "eglr/eg/refinement.hpp"

#include "eglr/eg/grader.hpp"
#include "eglr/eg/strategy.hpp"

namespace eglr {

Refinement::Refinement(const Settings& settings, const Limits& limits)
    : settings_(settings),
      tree_(settings.domain, settings.variant, limits),
      space_(tree_.mesh(settings.degree)) {}

void Refinement::step(const Marks& marks, Observer& observer) {
  const auto grade = [&](BoxTree& tree) {
    eg_grader(tree, settings_.degree, settings_.grader, observer);
  };
  eg_strategy(tree_, space_, marked_leaves(tree_, marks), grade, observer);
}

}  // namespace eglr
