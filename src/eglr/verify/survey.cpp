#include "eglr/verify/survey.hpp"

#include <utility>

namespace eglr::verify {

Survey::Survey(const Space& space, const Workers& workers)
    : space_(&space), grid_(space.mesh(), workers), supports_(functions().size()) {
  for (const Axis axis : both_axes) knots_[axis].resize(functions().size() * knot_count(axis));
  // Only a faulty file has knots that are on no line.
  while (!find_ticks()) grid_ = Grid(space.mesh(), workers, knots_without_ticks());
  list_functions_on_boxes();
}

bool Survey::find_ticks() {
  return !workers().find_first(functions().size(), [&](Index function) {
    for (const Axis axis : both_axes) {
      std::size_t place = function * knot_count(axis);
      for (const Dyadic& knot : functions()[function].spline[axis]) {
        const auto tick = grid_.ticks(axis).find(knot);
        if (!tick) return true;
        knots_[axis][place++] = *tick;
      }
      supports_[function][axis] = {knots(function, axis).front(), knots(function, axis).back()};
    }
    return false;
  });
}

PerAxis<std::vector<Dyadic>> Survey::knots_without_ticks() const {
  PerAxis<std::vector<Dyadic>> strays;
  for (const Function& function : functions()) {
    for (const Axis axis : both_axes) {
      for (const Dyadic& knot : function.spline[axis]) {
        if (!grid_.ticks(axis).find(knot)) strays[axis].push_back(knot);
      }
    }
  }
  return strays;
}

void Survey::list_functions_on_boxes() {
  std::vector<Index> box_counts(functions().size());
  const auto boxes = workers().gather<Index>(
      functions().size(), [&](Index begin, Index end, std::vector<Index>& gathered) {
        std::vector<Index> under;
        for (Index function = begin; function < end; ++function) {
          grid_.find_overlapping(support(function), under);
          gathered.insert(gathered.end(), under.begin(), under.end());
          box_counts[function] = static_cast<Index>(under.size());
        }
      });
  functions_on_ = Lists(grid_.boxes().size(), [&](const auto& add) {
    Index function = 0;
    for (std::span<const Index> rest : boxes) {
      for (; !rest.empty(); rest = rest.subspan(box_counts[function++])) {
        for (const Index box : rest.first(box_counts[function])) add(box, function);
      }
    }
  });
}

std::vector<BSpline> Survey::splines(std::span<const Index> functions) const {
  std::vector<BSpline> result;
  result.reserve(functions.size());
  for (const Index function : functions) result.push_back(space_->functions()[function].spline);
  return result;
}

}  // namespace eglr::verify
