#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "eglr/core/block_vector.hpp"
#include "eglr/core/knot_tree.hpp"
#include "eglr/mesh.hpp"
#include "eglr/settings.hpp"

namespace eglr::fast {

/// The two halves of a box have the numbers 2k and 2k + 1, in the order in which they were made.
/// The roots come first and have even numbers.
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
  [[nodiscard]] std::size_t root_count() const { return root_count_; }
  /// The roots are counted row by row.
  [[nodiscard]] static NodeId root(std::size_t index) { return static_cast<NodeId>(2 * index); }
  [[nodiscard]] std::size_t leaf_count() const { return pairs_.size(); }

  /// Leaves and halved boxes alike.
  template <class Visit>
  void for_each_box(const Visit& visit) const {
    const NodeId first_half = root(root_count_);
    for (NodeId id = 0; id < 2 * pairs_.size(); id += id < first_half ? 2 : 1) visit(id);
  }

  [[nodiscard]] int level(NodeId id) const { return pairs_[id / 2].level; }
  [[nodiscard]] bool is_leaf(NodeId id) const { return child(id, Side::low) == absent; }
  /// `absent` for a root.
  [[nodiscard]] NodeId parent(NodeId id) const { return pairs_[id / 2].parent; }
  [[nodiscard]] NodeId child(NodeId id, Side side) const {
    return pairs_[id / 2].low_children[id % 2] | static_cast<NodeId>(side);
  }
  /// The next box of the same level, or `absent` or `outside`.
  [[nodiscard, gnu::always_inline]] NodeId beside(NodeId id, Axis axis, Side side) const {
    const Pair& pair = pairs_[id / 2];
    const bool is_along = lies_along(pair, axis);
    if (is_along && id % 2 != static_cast<NodeId>(side)) return id ^ 1U;
    const NodeId low = pair.links[link_index(axis, side)];
    return is_box(low) ? low + ((id % 2) ^ (is_along ? 1U : 0U)) : low;
  }
  /// The axis that is cut when this box is halved.
  [[nodiscard]] Axis halving_axis(NodeId id) const { return axis_cut_at(level(id)); }

  [[nodiscard]] const BasicInterval<KnotId>& ends(NodeId id, Axis axis) const {
    return knots_[axis].ends(interval(id, axis));
  }
  /// Where a halved box is cut.
  [[nodiscard]] KnotId middle(NodeId id) const {
    return ends(child(id, Side::low), halving_axis(id)).high;
  }
  [[nodiscard]] Box box(NodeId id) const {
    return {knots_.x.interval(interval(id, Axis::x)), knots_.y.interval(interval(id, Axis::y))};
  }

  /// Halves those of `boxes` that are leaves, and then as few others as keep the mesh nested:
  /// that is the result of the nested grader. Costs in proportion to the halvings.
  /// Past a limit it throws LimitError and changes nothing.
  void halve_and_grade(const std::vector<NodeId>& boxes);

  /// The leaves as a mesh with simple inner lines.
  [[nodiscard]] Mesh mesh() const;

 private:
  /// The two halves of a box, or a root alone. Sharing their links nearly halves the memory.
  struct Pair {
    /// The low boxes of the pairs beside this one.
    std::array<NodeId, 4> links{outside, outside, outside, outside};
    std::array<NodeId, 2> low_children{absent, absent};
    NodeId parent = absent;
    /// Those of the low box.
    PerAxis<IntervalId> intervals{};
    int level = 0;
  };

  static std::size_t link_index(Axis axis, Side side) {
    return (2 * static_cast<std::size_t>(axis)) + static_cast<std::size_t>(side);
  }
  [[nodiscard]] Axis axis_cut_at(int level) const {
    return (level % 2 == 0) == (settings_.variant == Variant::horizontal) ? Axis::y : Axis::x;
  }
  /// Whether the pair has two boxes that follow each other on `axis`.
  [[nodiscard]] bool lies_along(const Pair& pair, Axis axis) const {
    return pair.level > 0 && axis != axis_cut_at(pair.level);
  }
  [[nodiscard]] IntervalId interval(NodeId id, Axis axis) const {
    const Pair& pair = pairs_[id / 2];
    return pair.intervals[axis] + (lies_along(pair, axis) ? id % 2 : 0);
  }

  /// Links two pairs both ways; `to` may also be `absent` or `outside`.
  void link(NodeId from, Axis axis, Side side, NodeId to);
  void halve(NodeId leaf);
  NodeId make_beside(NodeId id, Axis axis, Side side);
  void make_shadow(NodeId halved);
  void undo_since(std::size_t earlier_leaves);

  Settings settings_;
  Limits limits_;
  std::size_t root_count_ = 0;
  PerAxis<KnotTree> knots_;
  BlockVector<Pair> pairs_;
};

}  // namespace eglr::fast
