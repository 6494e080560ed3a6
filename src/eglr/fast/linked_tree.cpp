#include "eglr/fast/linked_tree.hpp"

#include <algorithm>
#include <utility>

namespace eglr::fast {

LinkedTree::LinkedTree(const Settings& settings, const Limits& limits)
    : settings_(settings), limits_(limits) {
  const Domain& domain = settings_.domain;
  require_valid(domain);
  // A tree has twice as many boxes as leaves, and each needs a number.
  limits_.max_boxes = std::min<std::size_t>(limits_.max_boxes, outside / 2);
  limits_.require_boxes(Integer(domain.roots.x) * domain.roots.y);
  require_valid(settings_.degree);

  for (const Axis axis : both_axes) {
    knots_[axis] = KnotTree(domain.corner[axis], domain.side, domain.roots[axis]);
  }
  const auto columns = static_cast<NodeId>(domain.roots.x);
  root_count_ = columns * static_cast<NodeId>(domain.roots.y);
  for (NodeId root = 0; root < root_count_; ++root) {
    nodes_.push_back({.links = {outside, outside, outside, outside},
                      .intervals = {root % columns, root / columns}});
    if (root % columns > 0) link(root, Axis::x, Side::low, root - 1);
    if (root >= columns) link(root, Axis::y, Side::low, root - columns);
  }
}

void LinkedTree::halve_and_grade(const std::vector<NodeId>& boxes) {
  const NodeId earlier_size = size();
  try {
    for (const NodeId id : boxes) {
      if (is_leaf(id)) halve(id);
    }
    // New boxes go to the end, so this also reaches the halvings that it causes.
    for (NodeId low = earlier_size; low < size(); low += 2) make_shadow(parent(low));
  } catch (...) {
    undo_since(earlier_size);
    throw;
  }
}

void LinkedTree::link(NodeId from, Axis axis, Side side, NodeId to) {
  nodes_[from].links[link_index(axis, side)] = to;
  if (is_box(to)) nodes_[to].links[link_index(axis, opposite(side))] = from;
}

void LinkedTree::halve(NodeId leaf) {
  if (leaf_count() >= limits_.max_boxes) limits_.require_boxes(leaf_count() + 1);
  if (level(leaf) >= limits_.max_level) limits_.require_level(level(leaf) + 1);

  const Axis cut = halving_axis(leaf);
  Node half{.parent = leaf, .intervals = nodes_[leaf].intervals, .level = level(leaf) + 1};
  half.intervals[cut] = knots_[cut].halve(half.intervals[cut]);
  nodes_.push_back(half);
  ++half.intervals[cut];
  nodes_.push_back(half);
  nodes_[leaf].low_child = size() - 2;

  const auto half_of = [&](NodeId id, Side side) {
    if (!is_box(id)) return id;
    return is_leaf(id) ? absent : child(id, side);
  };
  link(child(leaf, Side::low), cut, Side::high, child(leaf, Side::high));
  for (const Side own : both_sides) {
    link(child(leaf, own), cut, own, half_of(beside(leaf, cut, own), opposite(own)));
    for (const Side side : both_sides) {
      link(child(leaf, own), other(cut), side, half_of(beside(leaf, other(cut), side), own));
    }
  }
}

NodeId LinkedTree::make_beside(NodeId id, Axis axis, Side side) {
  // A neighbour that is absent is no sibling, so its parent lies beside this box's parent.
  if (beside(id, axis, side) == absent) halve(make_beside(parent(id), axis, side));
  return beside(id, axis, side);
}

void LinkedTree::make_shadow(NodeId halved) {
  const Axis axis = halving_axis(halved);
  for (const Side side : both_sides) {
    NodeId next = halved;
    for (int k = 0; k < settings_.degree[axis] && next != outside; ++k) {
      next = make_beside(next, axis, side);
    }
  }
}

void LinkedTree::undo_since(NodeId earlier_size) {
  for (; size() > earlier_size; nodes_.pop_back()) {
    const NodeId last = size() - 1;
    nodes_[parent(last)].low_child = absent;
    for (const Axis axis : both_axes) {
      for (const Side side : both_sides) {
        const NodeId next = beside(last, axis, side);
        if (is_box(next)) link(next, axis, opposite(side), absent);
      }
    }
  }
}

Mesh LinkedTree::mesh() const {
  const Box domain = settings_.domain.box();
  std::vector<Meshline> lines;
  for (const Axis axis : both_axes) {
    const auto last = static_cast<KnotId>(settings_.domain.roots[axis]);
    for (KnotId knot = 0; knot <= last; ++knot) {
      const int multiplicity = knot == 0 || knot == last ? settings_.degree[axis] + 1 : 1;
      lines.push_back({axis, knots_[axis].value(knot), domain[other(axis)], multiplicity});
    }
  }
  // All the halvings on one line are of one level, so a maximal segment is a row of halved boxes.
  const auto is_halved = [&](NodeId id) { return is_box(id) && !is_leaf(id); };
  for (NodeId first = 0; first < size(); ++first) {
    const Axis cut = halving_axis(first);
    const Axis along = other(cut);
    if (is_leaf(first) || is_halved(beside(first, along, Side::low))) continue;
    NodeId last = first;
    while (is_halved(beside(last, along, Side::high))) last = beside(last, along, Side::high);
    const Interval span{knots_[along].value(ends(first, along).low),
                        knots_[along].value(ends(last, along).high)};
    lines.push_back({cut, knots_[cut].value(middle(first)), span, 1});
  }
  return {settings_.degree, std::move(lines)};
}

}  // namespace eglr::fast
