#pragma once

#include <vector>

#include "eglr/core/tree.hpp"

// A tree is nested if the tensor B-splines of a halved box's level that lie over it have all their
// boxes along the cut axis. Those boxes fill the next p knot intervals on each side.
namespace eglr::core {

/// Steps outward over so many knot intervals, those of no length too, or to the boundary.
/// `step(from)` gives the box beside `from`. Stops at one that is absent, and returns the last.
template <std::size_t Axes, class Step>
NodeId walk(const Tree<Axes>& tree, NodeId id, Axis axis, Side side, int intervals,
            const Step& step) {
  for (; is_box(id) && (intervals -= tree.repeats_at(id, axis, side)) > 0; --intervals)
    id = step(id);
  return id;
}

/// Linear in the tree.
template <std::size_t Axes>
bool is_nested(const Tree<Axes>& tree) {
  bool holds = true;
  tree.for_each_halved([&](NodeId halved) {
    const Axis axis = tree.halving_axis(halved);
    for (const Side side : both_sides) {
      const auto step = [&](NodeId from) { return tree.beside(from, axis, side); };
      holds = holds && walk(tree, halved, axis, side, tree.grid(axis).degree(), step) != absent;
    }
  });
  return holds;
}

/// The box beside this one, made if need be.
template <std::size_t Axes>
NodeId make_beside(Tree<Axes>& tree, NodeId id, Axis axis, Side side) {
  if (const NodeId next = tree.beside(id, axis, side); next != absent) return next;
  // A neighbour that is absent is no sibling, so its parent lies beside this box's parent.
  tree.halve(make_beside(tree, tree.parent(id), axis, side));
  return tree.beside(id, axis, side);
}

/// Halves those of `boxes` that are leaves, and then as few others as keep the tree nested: that is
/// the result of the nested grader. Costs in proportion to the halvings. Past a limit it throws
/// LimitError and changes nothing.
template <std::size_t Axes>
void halve_and_grade(Tree<Axes>& tree, const std::vector<NodeId>& boxes) {
  const std::size_t earlier_leaf_count = tree.leaf_count();
  const auto make_shadow = [&](NodeId halved) {
    const Axis axis = tree.halving_axis(halved);
    for (const Side side : both_sides) {
      walk(tree, halved, axis, side, tree.grid(axis).degree(), [&](NodeId from) {
        const NodeId next = tree.beside(from, axis, side);
        if (next == absent) return make_beside(tree, from, axis, side);
        // The shadow of a halved box on the way holds the rest of this one.
        return next != outside && tree.is_leaf(next) ? next : outside;
      });
    }
  };
  try {
    for (const NodeId id : boxes) {
      if (tree.is_leaf(id)) tree.halve(id);
    }
    tree.for_each_halved(make_shadow, earlier_leaf_count);
  } catch (...) {
    tree.undo_since(earlier_leaf_count);
    throw;
  }
}

}  // namespace eglr::core
