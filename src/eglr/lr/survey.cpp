#include "eglr/lr/survey.hpp"

#include <utility>

#include "eglr/lr/table_builder.hpp"

namespace eglr {

Survey::Survey(const Space& space, const Workers& workers)
    : space_(&space),
      grid_(space.mesh(), workers, space.table().coordinates),
      table_(&space.table()) {
  const auto& [x, y] = table_->coordinates;
  if (x.size() != grid_.ticks(Axis::x).count() || y.size() != grid_.ticks(Axis::y).count()) {
    FunctionTable copy = *table_;
    renumber(copy, {ticks_for(x, grid_.ticks(Axis::x)), ticks_for(y, grid_.ticks(Axis::y))});
    renumbered_ = std::make_shared<const FunctionTable>(std::move(copy));
    table_ = renumbered_.get();
  }
  list_functions_on_boxes();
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

}  // namespace eglr
