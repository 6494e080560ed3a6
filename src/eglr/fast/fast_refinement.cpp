#include "eglr/fast/fast_refinement.hpp"

#include <utility>
#include <vector>

#include "eglr/exact/error.hpp"
#include "eglr/fast/direct_basis.hpp"
#include "eglr/fast/direct_strategy.hpp"

namespace eglr {

FastRefinement::FastRefinement(const Settings& settings, const Limits& limits)
    : tree_(settings, limits) {
  if (!applies_to(settings)) {
    throw InputError("the fast engine needs EG with the nested grader; use the reference engine");
  }
}

void FastRefinement::step(const Marks& marks) {
  std::vector<fast::NodeId> omega = marker_.marked_leaves(tree_, marks);
  space_.reset();
  fast::direct_strategy(tree_, std::move(omega));
}

const Space& FastRefinement::space() const {
  if (space_) return *space_;
  const CompactBasis compact = basis();
  std::vector<Function> functions;
  functions.reserve(compact.size());
  for (std::size_t k = 0; k < compact.size(); ++k) functions.push_back({compact.spline(k)});
  return space_.emplace(tree_.mesh(), std::move(functions));
}

CompactBasis FastRefinement::basis() const { return fast::direct_basis(tree_); }

std::size_t FastRefinement::function_count() const {
  return space_ ? space_->functions().size() : fast::count_functions(tree_);
}

}  // namespace eglr
