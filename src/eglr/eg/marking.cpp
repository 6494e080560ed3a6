#include <algorithm>
#include <set>

#include "eglr/basics.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/marking/placed_shapes.hpp"
#include "eglr/reference.hpp"

namespace eglr {

namespace {

template <std::size_t Axes>
std::vector<BoxId> leaf_holding(const BasicBoxTree<Axes>& tree, const nd::Point<Axes>& point) {
  return tree.leaves_where([&](const auto& box) { return nd::holds(box, point, tree.domain()); });
}

template <std::size_t Axes>
BoxId leaf_equal_to(const BasicBoxTree<Axes>& tree, const nd::Box<Axes>& box) {
  const auto id = tree.find(box);
  if (id && tree.is_leaf(*id)) return *id;
  std::string cause = to_string(box) + " is not a leaf of the mesh";
  if (id) {
    cause += ": it is halved already";
  } else if (const auto there = leaf_holding(tree, nd::centre(box)); !there.empty()) {
    cause += "; the leaf at its centre is " + to_string(tree.box(there.front()));
  }
  throw InputError(cause);
}

}  // namespace

template <std::size_t Axes>
std::vector<BoxId> marked_leaves(const BasicBoxTree<Axes>& tree,
                                 const std::type_identity_t<BasicMarks<Axes>>& marks) {
  require_markable(marks, Strategy::eg);
  std::set<BoxId> marked;
  for (const auto& point : marks.points) {
    nd::require_inside(point, tree.domain());
    marked.insert(leaf_holding(tree, point).front());
  }
  for (const auto& box : marks.boxes) marked.insert(leaf_equal_to(tree, box));
  for (const auto& placed : placed_shapes(marks, tree.domain())) {
    const auto met = tree.leaves_where([&](const auto& box) { return placed.marks(box); });
    marked.insert(met.begin(), met.end());
  }
  std::erase_if(marked, [&](BoxId id) { return !marks.apply_at(tree.level(id)); });
  return {marked.begin(), marked.end()};
}

template std::vector<BoxId> marked_leaves(const BasicBoxTree<2>&, const Marks&);
template std::vector<BoxId> marked_leaves(const BasicBoxTree<3>&, const volumes::Marks&);

}  // namespace eglr
