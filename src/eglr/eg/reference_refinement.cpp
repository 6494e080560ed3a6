#include <fmt/format.h>

#include <utility>

#include "eglr/reference.hpp"

namespace eglr {

namespace {

Settings for_eg(const Settings& settings, const Limits& limits) {
  if (settings.strategy != Strategy::eg) {
    throw InputError(
        fmt::format("an EG refinement cannot use the strategy {}", name_of(settings.strategy)));
  }
  require_valid(settings, limits);
  return settings;
}

}  // namespace

ReferenceRefinement::ReferenceRefinement(const Settings& settings, const Limits& limits)
    : settings_(for_eg(settings, limits)),
      tree_(settings.domain, settings.variant, limits),
      space_(tree_.mesh(settings.degree)) {}

ReferenceRefinement::ReferenceRefinement(BoxTree tree, const Settings& settings)
    : settings_(for_eg(settings, {.max_boxes = tree.size()})),
      tree_(std::move(tree)),
      space_(tree_.mesh(settings.degree)) {}

void ReferenceRefinement::step(const Marks& marks, Observer& observer) {
  const auto grade = [&](BoxTree& tree) {
    eg_grader(tree, settings_.degree, settings_.grader, observer);
  };
  eg_strategy(tree_, space_, marked_leaves(tree_, marks), grade, observer);
}

Box ReferenceRefinement::box_at(const Point& point) const {
  return tree_.box(marked_leaves(tree_, {.points = {point}}).front());
}

}  // namespace eglr
