#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "eglr/eg/settings.hpp"
#include "eglr/fast/block_vector.hpp"
#include "eglr/fast/knot_tree.hpp"
#include "eglr/lr/mesh.hpp"

namespace eglr::fast {

/// Boxes are numbered in the order in which they were made.
using NodeId = std::uint32_t;
/// In place of a box that would lie inside a larger leaf.
inline constexpr NodeId absent = std::numeric_limits<NodeId>::max();
/// In place of a box beyond the domain's boundary.
inline constexpr NodeId outside = absent - 1;

constexpr bool is_box(NodeId id) { return id < outside; }

/// A box tree in which each box knows the four boxes of its own level beside it. Grading and the
/// basis only follow these links, so they cost the same at any depth.
class LinkedTree {
 public:
  /// Throws InputError for a bad domain or degree.
  LinkedTree(const Settings& settings, const Limits& limits);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const KnotTree& knots(Axis axis) const { return knots_[axis]; }
  /// Leaves and halved boxes together. The roots come first, row by row.
  [[nodiscard]] NodeId size() const { return static_cast<NodeId>(nodes_.size()); }
  [[nodiscard]] NodeId root_count() const { return root_count_; }
  [[nodiscard]] std::size_t leaf_count() const { return (nodes_.size() + root_count_) / 2; }

  [[nodiscard]] int level(NodeId id) const { return nodes_[id].level; }
  [[nodiscard]] bool is_leaf(NodeId id) const { return nodes_[id].low_child == absent; }
  [[nodiscard]] NodeId parent(NodeId id) const { return nodes_[id].parent; }
  [[nodiscard]] NodeId child(NodeId id, Side side) const {
    return nodes_[id].low_child + static_cast<NodeId>(side);
  }
  /// The next box of the same level, or `absent` or `outside`.
  [[nodiscard]] NodeId beside(NodeId id, Axis axis, Side side) const {
    return nodes_[id].links[link_index(axis, side)];
  }
  /// The axis that is cut when this box is halved.
  [[nodiscard]] Axis halving_axis(NodeId id) const {
    return (level(id) % 2 == 0) == (settings_.variant == Variant::horizontal) ? Axis::y : Axis::x;
  }

  [[nodiscard]] const BasicInterval<KnotId>& ends(NodeId id, Axis axis) const {
    return knots_[axis].ends(nodes_[id].intervals[axis]);
  }
  /// Where a halved box is cut.
  [[nodiscard]] KnotId middle(NodeId id) const {
    return knots_[halving_axis(id)].middle(nodes_[id].intervals[halving_axis(id)]);
  }
  [[nodiscard]] Box box(NodeId id) const {
    return {knots_.x.interval(nodes_[id].intervals.x), knots_.y.interval(nodes_[id].intervals.y)};
  }

  /// Halves those of `boxes` that are leaves, and then as few others as keep the mesh nested:
  /// that is the result of the nested grader. Costs in proportion to the halvings.
  /// Past a limit it throws LimitError and changes nothing.
  void halve_and_grade(const std::vector<NodeId>& boxes);

  /// The leaves as a mesh with simple inner lines.
  [[nodiscard]] Mesh mesh() const;

 private:
  struct Node {
    std::array<NodeId, 4> links{absent, absent, absent, absent};
    NodeId low_child = absent;  // the high child follows it
    NodeId parent = absent;
    PerAxis<IntervalId> intervals{};
    int level = 0;
  };

  static std::size_t link_index(Axis axis, Side side) {
    return (2 * static_cast<std::size_t>(axis)) + static_cast<std::size_t>(side);
  }
  /// Makes `to` the neighbour of `from` and, if it is a box, the other way round too.
  void link(NodeId from, Axis axis, Side side, NodeId to);
  void halve(NodeId leaf);
  NodeId make_beside(NodeId id, Axis axis, Side side);
  void make_shadow(NodeId halved);
  void undo_since(NodeId earlier_size);

  Settings settings_;
  Limits limits_;
  NodeId root_count_ = 0;
  PerAxis<KnotTree> knots_;
  BlockVector<Node> nodes_;
};

}  // namespace eglr::fast
