#include "eglr/conformance/growth.hpp"

#include <utility>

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

template <std::size_t Axes>
Growth<Axes>::Growth(const SettingsOf<Axes>& given, const Limits& limits)
    : settings(checked_for_eg(given, limits)),
      tree(start_of(given), given.variant, limits),
      space(tree.mesh(given.degree)) {}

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
