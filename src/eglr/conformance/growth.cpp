#include "eglr/conformance/growth.hpp"

#include <utility>

#include "eglr/lr/start.hpp"

namespace eglr::conformance {

namespace {

template <class AnySettings>
AnySettings checked_for_eg(const AnySettings& settings, const Limits& limits) {
  if (settings.strategy != Strategy::eg) {
    throw InputError("an EG refinement cannot use the strategy " +
                     std::string(name_of(settings.strategy)));
  }
  require_valid(settings, limits);
  return settings;
}

}  // namespace

Start start_of(const Settings& settings) { return settings.domain.start(); }

volumes::Start start_of(const volumes::Settings& settings) {
  return per_axis<3>([&](Axis axis) { return with_single_ends(settings.start[axis], axis); });
}

template <std::size_t Axes>
Growth<Axes>::Growth(const SettingsOf<Axes>& given, const Limits& limits)
    : settings(checked_for_eg(given, limits)),
      tree(start_of(given), given.variant, limits),
      space(tree.mesh(given.degree)) {}

template <std::size_t Axes>
std::vector<BoxId> Growth<Axes>::marked(const MarksOf<Axes>& marks) const {
  if constexpr (Axes == 2) {
    return marked_leaves(tree, marks);
  } else {
    std::vector<BoxId> omega;
    for (const auto& box : marked_boxes(space.mesh(), marks, start_of(settings)))
      omega.push_back(tree.find(box).value());
    return omega;
  }
}

template <std::size_t Axes>
void Growth<Axes>::refine(std::vector<BoxId> omega, BasicObserver<Axes>& observer) {
  const auto grade = [&](BasicBoxTree<Axes>& graded) {
    eg_grader(graded, settings.degree, settings.grader, observer);
  };
  eg_strategy(tree, space, std::move(omega), grade, observer);
}

template struct Growth<2>;
template struct Growth<3>;

}  // namespace eglr::conformance
