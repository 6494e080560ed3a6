#include "eglr/core/knot_tree.hpp"

namespace eglr::fast {

KnotTree::KnotTree(const Coordinate& start, const Coordinate& side, int roots)
    : roots_(static_cast<IntervalId>(roots)) {
  for (KnotId knot = 0; knot <= roots_; ++knot) values_.push_back(start + (side * knot));
  for (KnotId knot = 0; knot < roots_; ++knot) nodes_.push_back({{knot, knot + 1}});
}

IntervalId KnotTree::halve(IntervalId id) {
  if (nodes_[id].low_half == 0) {
    const auto [low, high] = ends(id);
    const auto knot = static_cast<KnotId>(values_.size());
    values_.push_back(midpoint(interval(id)));
    nodes_.insert(nodes_.end(), {Node{{low, knot}}, Node{{knot, high}}});
    nodes_[id].low_half = static_cast<IntervalId>(nodes_.size() - 2);
  }
  return nodes_[id].low_half;
}

std::vector<KnotId> KnotTree::in_order() const {
  std::vector<KnotId> knots{0};
  knots.reserve(values_.size());
  std::vector<IntervalId> pending;
  for (IntervalId root = roots_; root-- > 0;) pending.push_back(root);
  while (!pending.empty()) {
    const Node& node = nodes_[pending.back()];
    pending.pop_back();
    if (node.low_half == 0) {
      knots.push_back(node.ends.high);
    } else {
      pending.insert(pending.end(), {node.low_half + 1, node.low_half});
    }
  }
  return knots;
}

}  // namespace eglr::fast
