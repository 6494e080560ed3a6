#include <fmt/format.h>

#include <utility>

#include "eglr/reference.hpp"

namespace eglr {

namespace {

template <class AnySettings>
AnySettings for_eg(const AnySettings& settings, const Limits& limits) {
  if (settings.strategy != Strategy::eg) {
    throw InputError(
        fmt::format("an EG refinement cannot use the strategy {}", name_of(settings.strategy)));
  }
  require_valid(settings, limits);
  return settings;
}

}  // namespace

template <std::size_t Axes>
BasicReferenceRefinement<Axes>::BasicReferenceRefinement(const SettingsOf<Axes>& settings,
                                                         const Limits& limits)
    : settings_(for_eg(settings, limits)),
      tree_(start_of(settings), settings.variant, limits),
      space_(tree_.mesh(settings.degree)) {}

template <std::size_t Axes>
BasicReferenceRefinement<Axes>::BasicReferenceRefinement(BasicBoxTree<Axes> tree,
                                                         const SettingsOf<Axes>& settings,
                                                         std::optional<SpaceOf<Axes>> space)
    : settings_(for_eg(settings, {.max_boxes = tree.size()})),
      tree_(std::move(tree)),
      space_(space ? *std::move(space) : SpaceOf<Axes>(tree_.mesh(settings.degree))) {}

template <std::size_t Axes>
void BasicReferenceRefinement<Axes>::step(const BasicMarks<Axes>& marks,
                                          BasicObserver<Axes>& observer) {
  const auto grade = [&](BasicBoxTree<Axes>& tree) {
    eg_grader(tree, settings_.degree, settings_.grader, observer);
  };
  eg_strategy(tree_, space_, marked_leaves(tree_, marks), grade, observer);
}

template class BasicReferenceRefinement<2>;
template class BasicReferenceRefinement<3>;

}  // namespace eglr
