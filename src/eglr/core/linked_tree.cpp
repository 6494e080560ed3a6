#include "eglr/core/linked_tree.hpp"

#include <algorithm>
#include <utility>

#include "eglr/base/large_vector.hpp"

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
  const auto columns = static_cast<IntervalId>(domain.roots.x);
  for (IntervalId row = 0; std::cmp_less(row, domain.roots.y); ++row) {
    for (IntervalId column = 0; column < columns; ++column, ++root_count_) {
      pairs_.push_back({.intervals = {column, row}});
      if (column > 0) link(root(root_count_), Axis::x, Side::low, root(root_count_ - 1));
      if (row > 0) link(root(root_count_), Axis::y, Side::low, root(root_count_ - columns));
    }
  }
}

void LinkedTree::halve_and_grade(const std::vector<NodeId>& boxes) {
  const std::size_t earlier_leaves = leaf_count();
  try {
    for (const NodeId id : boxes) {
      if (is_leaf(id)) halve(id);
    }
    // New pairs go to the end, so this also reaches the halvings that it causes.
    for (std::size_t k = earlier_leaves; k < pairs_.size(); ++k) make_shadow(pairs_[k].parent);
  } catch (...) {
    undo_since(earlier_leaves);
    throw;
  }
}

void LinkedTree::link(NodeId from, Axis axis, Side side, NodeId to) {
  pairs_[from / 2].links[link_index(axis, side)] = to;
  if (is_box(to)) pairs_[to / 2].links[link_index(axis, opposite(side))] = from;
}

[[gnu::flatten]] void LinkedTree::halve(NodeId leaf) {
  if (leaf_count() >= limits_.max_boxes) limits_.require_boxes(leaf_count() + 1);
  if (level(leaf) >= limits_.max_level) limits_.require_level(level(leaf) + 1);

  const Axis cut = halving_axis(leaf);
  const auto intervals = PerAxis<IntervalId>::oriented(cut, knots_[cut].halve(interval(leaf, cut)),
                                                       interval(leaf, other(cut)));
  const auto low = static_cast<NodeId>(2 * pairs_.size());
  pairs_.push_back({.parent = leaf, .intervals = intervals, .level = level(leaf) + 1});
  pairs_[leaf / 2].low_children[leaf % 2] = low;
  for (const Axis axis : both_axes) {
    for (const Side side : both_sides) {
      const NodeId next = beside(leaf, axis, side);
      link(low, axis, side, is_box(next) ? child(next, Side::low) : next);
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

void LinkedTree::undo_since(std::size_t earlier_leaves) {
  for (; leaf_count() > earlier_leaves; pairs_.pop_back()) {
    const Pair& last = pairs_[pairs_.size() - 1];
    pairs_[last.parent / 2].low_children[last.parent % 2] = absent;
    for (const Axis axis : both_axes) {
      for (const Side side : both_sides) {
        const NodeId next = last.links[link_index(axis, side)];
        if (is_box(next)) link(next, axis, opposite(side), absent);
      }
    }
  }
}

Mesh LinkedTree::mesh() const {
  const Box domain = settings_.domain.box();
  std::vector<Meshline> lines;
  reserve_large(lines, knots_.x.knot_count() + knots_.y.knot_count());
  for (const Axis axis : both_axes) {
    const auto last = static_cast<KnotId>(settings_.domain.roots[axis]);
    for (KnotId knot = 0; knot <= last; ++knot) {
      const int multiplicity = knot == 0 || knot == last ? settings_.degree[axis] + 1 : 1;
      lines.push_back({axis, knots_[axis].value(knot), domain[other(axis)], multiplicity});
    }
  }
  // All the halvings on one line are of one level, so a maximal segment is a row of halved boxes.
  const auto is_halved = [&](NodeId id) { return is_box(id) && !is_leaf(id); };
  for (std::size_t k = root_count_; k < pairs_.size(); ++k) {
    const NodeId first = pairs_[k].parent;
    const Axis cut = halving_axis(first);
    const Axis along = other(cut);
    if (is_halved(beside(first, along, Side::low))) continue;
    NodeId last = first;
    while (is_halved(beside(last, along, Side::high))) last = beside(last, along, Side::high);
    const Interval span{knots_[along].value(ends(first, along).low),
                        knots_[along].value(ends(last, along).high)};
    lines.push_back({cut, knots_[cut].value(middle(first)), span, 1});
  }
  return {settings_.degree, std::move(lines)};
}

}  // namespace eglr::fast
