#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "eglr/core/tree.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/marking/placed_shapes.hpp"

namespace eglr::core {

template <std::size_t Axes>
nd::Box<Axes> domain_of(const Tree<Axes>& tree) {
  return per_axis<Axes>([&](Axis axis) {
    return Interval{tree.grid(axis).value(0), tree.grid(axis).value(tree.grid(axis).root_count())};
  });
}

/// Throws InputError for a point outside the domain.
template <std::size_t Axes>
NodeId leaf_holding(const Tree<Axes>& tree, const nd::Point<Axes>& point) {
  const auto at = per_axis<Axes>([&](Axis axis) { return Coordinate(point[axis]); });
  const nd::Box<Axes> domain = domain_of(tree);
  const auto is_inside = [&](Axis axis) { return contains(domain[axis], {at[axis], at[axis]}); };
  if (!on_every_axis<Axes>(is_inside)) nd::require_inside(point, domain);
  return tree.leaf_at(at);
}

/// Finds the marked leaves of one growing tree. It remembers where the last step's shapes lay, so
/// one that is repeated costs only as much as the boxes that are new on it.
template <std::size_t Axes>
class Marker {
 public:
  /// The marked leaves, each once. Throws as eglr::marked_leaves does.
  std::vector<NodeId> marked_leaves(const Tree<Axes>& tree, const BasicMarks<Axes>& marks) {
    require_markable(marks, Strategy::eg);
    const nd::Box<Axes> domain = domain_of(tree);
    std::vector<NodeId> marked;
    marked.reserve(marks.points.size() + marks.boxes.size());
    for (const auto& point : marks.points) marked.push_back(leaf_holding(tree, point));
    for (const auto& box : marks.boxes) marked.push_back(leaf_equal_to(tree, box, domain));
    std::vector<Shape> shapes = placed_shapes(marks, domain, shapes_);
    std::vector<std::vector<NodeId>> trails;
    for (const Shape& shape : shapes) {
      const std::vector<NodeId>& trail = trails.emplace_back(leaves_on(tree, shape));
      marked.insert(marked.end(), trail.begin(), trail.end());
    }
    shapes_ = std::move(shapes);
    trails_ = std::move(trails);

    std::erase_if(marked, [&](NodeId id) { return !marks.apply_at(tree.level(id)); });
    if (!std::ranges::is_sorted(marked)) std::ranges::sort(marked);
    marked.erase(std::unique(marked.begin(), marked.end()), marked.end());
    return marked;
  }

 private:
  using Shape = PlacedShapeOf<Axes>;

  static NodeId leaf_equal_to(const Tree<Axes>& tree, const nd::Box<Axes>& box,
                              const nd::Box<Axes>& domain) {
    std::string detail;
    if (const auto middle = nd::centre(box); nd::holds(domain, middle, domain)) {
      const NodeId leaf = leaf_holding(tree, middle);
      if (tree.box(leaf) == box) return leaf;
      detail = "; the leaf at its centre is " + to_string(tree.box(leaf));
      for (NodeId id = tree.parent(leaf); id != absent; id = tree.parent(id)) {
        if (tree.box(id) == box) detail = ": it is halved already";
      }
    }
    throw InputError(to_string(box) + " is not a leaf of the mesh" + detail);
  }

  /// Marked boxes that hold all the leaves which the shape marks.
  [[nodiscard]] std::vector<NodeId> boxes_on(const Tree<Axes>& tree, const Shape& shape) const {
    if (const auto known = std::ranges::find(shapes_, shape); known != shapes_.end())
      return trails_[static_cast<std::size_t>(known - shapes_.begin())];
    std::vector<NodeId> roots;
    for (std::size_t k = 0; k < tree.root_count(); ++k) {
      if (shape.marks(tree.box(tree.root(k)))) roots.push_back(tree.root(k));
    }
    return roots;
  }

  [[nodiscard]] std::vector<NodeId> leaves_on(const Tree<Axes>& tree, const Shape& shape) const {
    std::vector<NodeId> boxes = boxes_on(tree, shape);
    std::vector<NodeId> leaves;
    for (std::size_t next = 0; next < boxes.size(); ++next) {
      const NodeId id = boxes[next];
      if (tree.is_leaf(id)) {
        leaves.push_back(id);
        continue;
      }
      for (const Side side : both_sides) {
        if (shape.marks(tree.box(tree.child(id, side)))) boxes.push_back(tree.child(id, side));
      }
    }
    return leaves;
  }

  std::vector<Shape> shapes_;
  /// For each shape, the leaves that it marked.
  std::vector<std::vector<NodeId>> trails_;
};

}  // namespace eglr::core
