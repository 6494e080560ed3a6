#include "eglr/engines/marker.hpp"

#include <algorithm>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/settings.hpp"

namespace eglr::core {

namespace {

Box domain_of(const PlanarTree& tree) {
  const auto span = [&](Axis axis) -> Interval {
    return {tree.grid(axis).value(0), tree.grid(axis).value(tree.grid(axis).root_count())};
  };
  return {span(Axis::x), span(Axis::y)};
}

NodeId leaf_equal_to(const PlanarTree& tree, const Box& box, const Box& domain) {
  std::string detail;
  if (const Point middle = centre(box); holds(domain, middle, domain)) {
    const NodeId leaf = leaf_holding(tree, middle);
    if (tree.box(leaf) == box) return leaf;
    detail = "; the leaf at its centre is " + to_string(tree.box(leaf));
    for (NodeId id = tree.parent(leaf); id != absent; id = tree.parent(id)) {
      if (tree.box(id) == box) detail = ": it is halved already";
    }
  }
  throw InputError(to_string(box) + " is not a leaf of the mesh" + detail);
}

/// The marked leaves among and under `boxes`, which are marked.
std::vector<NodeId> leaves_on(const PlanarTree& tree, const PlacedFigure& figure,
                              std::vector<NodeId> boxes) {
  std::vector<NodeId> leaves;
  for (std::size_t next = 0; next < boxes.size(); ++next) {
    const NodeId id = boxes[next];
    if (tree.is_leaf(id)) {
      leaves.push_back(id);
      continue;
    }
    for (const Side side : both_sides) {
      if (figure.marks(tree.box(tree.child(id, side)))) boxes.push_back(tree.child(id, side));
    }
  }
  return leaves;
}

}  // namespace

NodeId leaf_holding(const PlanarTree& tree, const Point& point) {
  const PerAxis<Coordinate> at{Coordinate(point.x), Coordinate(point.y)};
  const Box domain = domain_of(tree);
  if (!contains(domain, Box{{at.x, at.x}, {at.y, at.y}})) require_inside(point, domain);
  return tree.leaf_at(at);
}

std::vector<NodeId> Marker::follow(const PlanarTree& tree, const PlacedFigure& figure) const {
  if (const auto known = std::ranges::find(figures_, figure); known != figures_.end()) {
    return leaves_on(tree, figure, trails_[static_cast<std::size_t>(known - figures_.begin())]);
  }
  std::vector<NodeId> roots;
  for (std::size_t k = 0; k < tree.root_count(); ++k) {
    const NodeId root = PlanarTree::root(k);
    if (figure.marks(tree.box(root))) roots.push_back(root);
  }
  return leaves_on(tree, figure, std::move(roots));
}

std::vector<NodeId> Marker::marked_leaves(const PlanarTree& tree, const Marks& marks) {
  require_markable(marks, Strategy::eg);
  const Box domain = domain_of(tree);
  std::vector<NodeId> marked;
  marked.reserve(marks.points.size() + marks.boxes.size());
  for (const Point& point : marks.points) marked.push_back(leaf_holding(tree, point));
  for (const Box& box : marks.boxes) marked.push_back(leaf_equal_to(tree, box, domain));
  std::vector<PlacedFigure> figures = PlacedFigure::all_of(marks, domain, figures_);
  std::vector<std::vector<NodeId>> trails;
  for (const PlacedFigure& figure : figures) {
    const std::vector<NodeId>& trail = trails.emplace_back(follow(tree, figure));
    marked.insert(marked.end(), trail.begin(), trail.end());
  }
  figures_ = std::move(figures);
  trails_ = std::move(trails);

  std::erase_if(marked, [&](NodeId id) { return !applies_at(marks, tree.level(id)); });
  if (!std::ranges::is_sorted(marked)) std::ranges::sort(marked);
  marked.erase(std::unique(marked.begin(), marked.end()), marked.end());
  return marked;
}

}  // namespace eglr::core
