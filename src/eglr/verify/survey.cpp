#include "eglr/verify/survey.hpp"

#include <utility>

namespace eglr::verify {

Survey::Survey(const Space& space) : space_(&space), grid_(space.mesh(), space.functions()) {
  std::vector<std::pair<Index, Index>> box_and_function;
  for (Index function = 0; function < functions().size(); ++function) {
    TickBox& box = supports_.emplace_back();
    for (const Axis axis : both_axes) {
      for (const Dyadic& knot : functions()[function].spline[axis]) {
        knots_[axis].push_back(grid_.tick(axis, knot));
      }
      box[axis] = {knots(function, axis).front(), knots(function, axis).back()};
    }
    grid_.box_index().for_each_overlapping(box, [&](std::size_t under) {
      box_and_function.emplace_back(static_cast<Index>(under), function);
    });
  }
  functions_on_ = Lists(grid_.boxes().size(), box_and_function);
}

std::vector<BSpline> Survey::splines(std::span<const Index> functions) const {
  std::vector<BSpline> result;
  for (const Index function : functions) result.push_back(space_->functions()[function].spline);
  return result;
}

}  // namespace eglr::verify
