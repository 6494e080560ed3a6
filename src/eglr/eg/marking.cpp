#include <algorithm>
#include <set>

#include "eglr/basics.hpp"
#include "eglr/marks.hpp"
#include "eglr/reference.hpp"

namespace eglr {

namespace {

std::vector<BoxId> leaf_holding(const BoxTree& tree, const Point& point) {
  return tree.leaves_where([&](const Box& box) { return holds(box, point, tree.domain()); });
}

BoxId leaf_equal_to(const BoxTree& tree, const Box& box) {
  const auto id = tree.find(box);
  if (id && tree.is_leaf(*id)) return *id;
  std::string cause = to_string(box) + " is not a leaf of the mesh";
  if (id) {
    cause += ": it is halved already";
  } else if (const auto there = leaf_holding(tree, centre(box)); !there.empty()) {
    cause += "; the leaf at its centre is " + to_string(tree.box(there.front()));
  }
  throw InputError(cause);
}

}  // namespace

std::vector<BoxId> marked_leaves(const BoxTree& tree, const Marks& marks) {
  require_markable(marks, Strategy::eg);
  std::set<BoxId> marked;
  for (const Point& point : marks.points) {
    require_inside(point, tree.domain());
    marked.insert(leaf_holding(tree, point).front());
  }
  for (const Box& box : marks.boxes) marked.insert(leaf_equal_to(tree, box));
  for (const PlacedFigure& placed : PlacedFigure::all_of(marks, tree.domain())) {
    const auto met = tree.leaves_where([&](const Box& box) { return placed.marks(box); });
    marked.insert(met.begin(), met.end());
  }
  std::erase_if(marked, [&](BoxId id) { return !applies_at(marks, tree.level(id)); });
  return {marked.begin(), marked.end()};
}

}  // namespace eglr
