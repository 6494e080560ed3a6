#include "eglr/verify/survey.hpp"

#include <utility>

namespace eglr::verify {

Survey::Survey(const Space& space, const Workers& workers)
    : space_(&space),
      grid_(space.mesh(), workers),
      supports_(large_vector<TickBox>(functions().size())) {
  for (const Axis axis : both_axes) {
    knots_[axis] = large_vector<Tick>(functions().size() * knot_count(axis));
  }
  // Only a faulty file has knots that are on no line.
  while (!find_ticks()) grid_ = Grid(space.mesh(), workers, knots_without_ticks());
  list_functions_on_boxes();
}

bool Survey::find_ticks() {
  return !workers().find_first(functions().size(), [&](Index function) {
    for (const Axis axis : both_axes) {
      for (std::size_t k = 0; k < knot_count(axis); ++k) {
        const auto tick = grid_.ticks(axis).find(functions().knot(function, axis, k));
        if (!tick) return true;
        knots_[axis][(function * knot_count(axis)) + k] = *tick;
      }
      supports_[function][axis] = {knots(function, axis).front(), knots(function, axis).back()};
    }
    return false;
  });
}

PerAxis<std::vector<Dyadic>> Survey::knots_without_ticks() const {
  PerAxis<std::vector<Dyadic>> strays;
  for (const Function& function : space_->functions()) {
    for (const Axis axis : both_axes) {
      for (const Dyadic& knot : function.spline[axis]) {
        if (!grid_.ticks(axis).find(knot)) strays[axis].push_back(knot);
      }
    }
  }
  return strays;
}

void Survey::list_functions_on_boxes() {
  const auto enumerate = [&](Index begin, Index end, const auto& add) {
    std::vector<Index> under;
    for (Index function = begin; function < end; ++function) {
      grid_.find_overlapping(support(function), under);
      for (const Index box : under) add(box, function);
    }
  };
  functions_on_ = Lists::shared(workers(), grid_.boxes().size(), functions().size(), enumerate);
}

std::vector<BSpline> Survey::splines(std::span<const Index> functions) const {
  std::vector<BSpline> result;
  result.reserve(functions.size());
  for (const Index function : functions) result.push_back(space_->function_list()[function].spline);
  return result;
}

}  // namespace eglr::verify
