#include <fmt/format.h>

#include <utility>
#include <vector>

#include "eglr/basics.hpp"
#include "eglr/core/direct_basis.hpp"
#include "eglr/core/direct_strategy.hpp"
#include "eglr/refine.hpp"

namespace eglr {

FastRefinement::FastRefinement(const Settings& settings, const Limits& limits)
    : tree_(settings, limits) {
  if (!applies_to(settings)) {
    throw InputError("the fast engine needs EG with the nested grader; use the reference engine");
  }
}

FastRefinement FastRefinement::resumed(const Mesh& mesh, const Settings& settings,
                                       const Limits& limits) {
  FastRefinement engine(fitted_to(mesh, settings), limits);
  fast::LinkedTree& tree = engine.tree_;
  std::vector<fast::NodeId> level;
  tree.for_each_box([&](fast::NodeId root) { level.push_back(root); });
  while (!level.empty()) {
    std::erase_if(level, [&](fast::NodeId id) {
      const Box box = tree.box(id);
      const Axis cut = tree.halving_axis(id);
      return mesh.multiplicity(cut, midpoint(box[cut]), box[other(cut)]) == 0;
    });
    tree.halve_and_grade(level);
    std::vector<fast::NodeId> halves;
    for (const fast::NodeId id : level) {
      for (const Side side : both_sides) halves.push_back(tree.child(id, side));
    }
    level = std::move(halves);
  }
  // Grading adds boxes just if the mesh is not nested.
  if (tree.mesh() != mesh) {
    throw InputError(fmt::format(
        "only the reference engine goes on from a mesh that is not nested in the {} variant",
        name_of(settings.variant)));
  }
  return engine;
}

void FastRefinement::step(const Marks& marks) {
  std::vector<fast::NodeId> omega = marker_.marked_leaves(tree_, marks);
  space_.reset();
  fast::direct_strategy(tree_, std::move(omega));
}

const Space& FastRefinement::space() const {
  return space_ ? *space_ : space_.emplace(Space::from_table(tree_.mesh(), basis()));
}

CompactBasis FastRefinement::basis() const { return fast::direct_basis(tree_); }

std::size_t FastRefinement::function_count() const {
  return space_ ? space_->function_list().size() : fast::count_functions(tree_);
}

}  // namespace eglr
