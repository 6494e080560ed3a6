#include "eglr/engines/fast_engine.hpp"

#include <utility>

#include "eglr/base/invariant.hpp"
#include "eglr/core/direct_basis.hpp"
#include "eglr/core/direct_strategy.hpp"
#include "eglr/engines/tree_mesh.hpp"
#include "eglr/lr/start.hpp"

namespace eglr {

template <std::size_t Axes>
template <class Halve>
void FastEngine<Axes>::change(const Halve& halve) {
  space_.held().reset();
  const auto update_box_tree = [&] {
    if (auto& boxes = box_tree_.held()) core::catch_up(*boxes, tree_);
  };
  try {
    halve();
  } catch (...) {
    update_box_tree();
    throw;
  }
  update_box_tree();
}

template <std::size_t Axes>
void FastEngine<Axes>::step(const BasicMarks<Axes>& marks) {
  std::vector<core::NodeId> omega = marker_.marked_leaves(tree_, marks);
  change([&] { direct_strategy(tree_, std::move(omega)); });
}

template <std::size_t Axes>
void FastEngine<Axes>::step(const BasicMarks<Axes>& marks, BasicObserver<Axes>& observer) {
  BasicReferenceRefinement<Axes> reference(tree(), settings_, space());
  reference.step(marks, observer);
  change([&] { core::catch_up(tree_, reference.tree()); });
}

template <std::size_t Axes>
const BasicBoxTree<Axes>& FastEngine<Axes>::tree() const {
  return box_tree_.get([&] { return core::box_tree_of(tree_, settings_, limits_); });
}

template <std::size_t Axes>
const SpaceOf<Axes>& FastEngine<Axes>::space() const {
  return space_.get([&] {
    MeshOf<Axes> mesh = mesh_of(tree_);
    EGLR_ASSERT(mesh.box_count() == box_count());
    if (const auto start = start_of(settings_); !is_of_equal_cubes(start)) mesh.set_start(start);
    return SpaceOf<Axes>::of_table(std::move(mesh), basis());
  });
}

template <std::size_t Axes>
BasicFunctionTable<Axes> FastEngine<Axes>::basis() const {
  return core::DirectBasis(tree_).table();
}

template <std::size_t Axes>
std::size_t FastEngine<Axes>::function_count() const {
  const SpaceOf<Axes>* made = space_.if_made();
  return made != nullptr ? made->table().size() : core::DirectBasis(tree_).count();
}

template class FastEngine<2>;
template class FastEngine<3>;

}  // namespace eglr
