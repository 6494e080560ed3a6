#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "eglr/base/invariant.hpp"
#include "eglr/core/axis_grid.hpp"
#include "eglr/core/growing_array.hpp"
#include "eglr/settings.hpp"

namespace eglr::core {

/// The two halves of a box have the numbers 2k and 2k + 1, in the order in which they were made.
/// The roots come first and have even numbers.
using NodeId = std::uint32_t;

/// In place of a box that would lie inside a larger leaf.
inline constexpr NodeId absent = std::numeric_limits<NodeId>::max();
/// In place of a box beyond the domain's boundary.
inline constexpr NodeId outside = absent - 1;

constexpr bool is_box(NodeId id) { return id < outside; }

/// The box tree in index space: a box is a level and an interval's number on each axis. It knows
/// the boxes of its own level beside it, so grading and the basis cost the same at any depth.
template <std::size_t Axes>
class Tree {
 public:
  /// Level ℓ cuts the axis `cuts[ℓ mod Axes]`.
  using Cuts = std::array<Axis, Axes>;

  /// Throws LimitError if the roots are too many.
  Tree(PerAxis<AxisGrid, Axes> grids, const Cuts& cuts, const Limits& limits)
      : grids_(std::move(grids)), cuts_(cuts), limits_(limits) {
    // A tree has twice as many boxes as leaves, and each needs a number.
    limits_.max_boxes = std::min<std::size_t>(limits_.max_boxes, outside / 2);
    limits_.max_level = std::min(limits_.max_level, deepest_level);
    Integer roots = 1;
    for (const Axis axis : all_axes<Axes>) roots = roots * grids_[axis].root_count();
    limits_.require_boxes(roots);
    while (roots > root_count_) add_root();
  }

  [[nodiscard]] const AxisGrid& grid(Axis axis) const { return grids_[axis]; }
  [[nodiscard]] std::size_t root_count() const { return root_count_; }
  /// The first axis runs fastest.
  [[nodiscard]] static NodeId root(std::size_t index) { return static_cast<NodeId>(2 * index); }
  [[nodiscard]] std::size_t leaf_count() const { return pairs_.size(); }

  /// Leaves and halved boxes alike, those that `visit` makes included.
  template <class Visit>
  void for_each_box(const Visit& visit) const {
    const NodeId first_half = root(root_count_);
    for (NodeId id = 0; id < 2 * pairs_.size(); id += id < first_half ? 2U : 1U) visit(id);
  }

  /// In the order in which they were halved, those that `visit` halves included.
  template <class Visit>
  void for_each_halved(const Visit& visit, std::size_t since_leaf_count = 0) const {
    for (auto k = std::max(since_leaf_count, root_count_); k < pairs_.size(); ++k) {
      visit(pairs_[k].parent);
    }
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
    const bool is_along = pair.along == axis;
    if (is_along && id % 2 != static_cast<NodeId>(side)) return id ^ 1U;
    const NodeId low = pair.links[link_index(axis, side)];
    return is_box(low) ? low + ((id % 2) ^ (is_along ? 1U : 0U)) : low;
  }

  /// The axis that is cut when this box is halved.
  [[nodiscard]] Axis halving_axis(NodeId id) const { return pairs_[id / 2].cut; }

  [[nodiscard]] IntervalId interval(NodeId id, Axis axis) const {
    const Pair& pair = pairs_[id / 2];
    return pair.intervals[axis] + (pair.along == axis ? id % 2 : 0);
  }

  [[nodiscard]] const BasicInterval<KnotId>& ends(NodeId id, Axis axis) const {
    return grids_[axis].ends(interval(id, axis));
  }

  /// Where a halved box is cut.
  [[nodiscard]] KnotId middle(NodeId id) const {
    const AxisGrid& along = grids_[halving_axis(id)];
    return along.ends(along.low_half(interval(id, halving_axis(id)))).high;
  }

  /// The knot intervals of no length at one face of a box. On the boundary nothing depends on it.
  [[nodiscard]] int repeats_at(NodeId id, Axis axis, Side side) const {
    const AxisGrid& along = grids_[axis];
    return along.has_multiple_inner_knot() ? along.multiplicity(ends(id, axis)[side]) - 1 : 0;
  }

  [[nodiscard]] BasicBox<Coordinate, Axes> box(NodeId id) const {
    BasicBox<Coordinate, Axes> result;
    for (const Axis axis : all_axes<Axes>) result[axis] = grids_[axis].interval(interval(id, axis));
    return result;
  }

  /// Needs a point of the closed domain. Boxes are half-open, but for the domain's high faces.
  [[nodiscard]] NodeId leaf_at(const PerAxis<Coordinate, Axes>& point) const {
    std::size_t index = 0;
    for (const Axis axis : all_axes<Axes>)
      index += grids_[axis].root_at(point[axis]) * stride(axis);
    NodeId id = root(index);
    while (!is_leaf(id)) {
      const Axis cut = halving_axis(id);
      id = child(id, point[cut] < grids_[cut].value(middle(id)) ? Side::low : Side::high);
    }
    return id;
  }

  /// Algorithm 1 notes a half over which no function of its parent's level is left. That lasts.
  [[nodiscard]] bool is_cleared(NodeId half) const {
    return half % 2 == 0 ? pairs_[half / 2].is_low_cleared : pairs_[half / 2].is_high_cleared;
  }
  void note_cleared(NodeId half) {
    Pair& pair = pairs_[half / 2];
    if (half % 2 == 0) {
      pair.is_low_cleared = true;
    } else {
      pair.is_high_cleared = true;
    }
  }

  /// Halves a leaf, and grades nothing. Throws LimitError past a limit.
  [[gnu::flatten]] void halve(NodeId leaf) {
    EGLR_ASSERT(is_leaf(leaf));
    const int finer = level(leaf) + 1;
    if (leaf_count() >= limits_.max_boxes) limits_.require_boxes(leaf_count() + 1);
    if (finer > limits_.max_level) limits_.require_level(finer);

    const Axis cut = halving_axis(leaf);
    Pair halves{.parent = leaf,
                .level = finer & deepest_level,
                .along = cut,
                .cut = cuts_[static_cast<std::size_t>(finer) % Axes]};
    const auto low = static_cast<NodeId>(2 * pairs_.size());
#pragma GCC unroll 4
    for (const Axis axis : all_axes<Axes>) {
      halves.intervals[axis] = interval(leaf, axis);
#pragma GCC unroll 2
      for (const Side side : both_sides) {
        const NodeId next = beside(leaf, axis, side);
        const NodeId its_low = is_box(next) ? child(next, Side::low) : next;
        halves.links[link_index(axis, side)] = its_low;
        if (is_box(its_low)) pairs_[its_low / 2].links[link_index(axis, opposite(side))] = low;
      }
    }
    halves.intervals[cut] = grids_[cut].halve(halves.intervals[cut]);
    *pairs_.extend(1) = halves;
    pairs_[leaf / 2].low_children[leaf % 2] = low;
  }

  /// Takes back the halvings since the tree had that many leaves.
  void undo_since(std::size_t earlier_leaf_count) {
    for (; leaf_count() > earlier_leaf_count; pairs_.pop_back()) {
      const Pair& last = pairs_[pairs_.size() - 1];
      pairs_[last.parent / 2].low_children[last.parent % 2] = absent;
      for (std::size_t link = 0; link < last.links.size(); ++link) {
        if (is_box(last.links[link])) pairs_[last.links[link] / 2].links[link ^ 1U] = absent;
      }
    }
  }

 private:
  /// What a Pair has room for.
  static constexpr int deepest_level = (1 << 23) - 1;
  static_assert(Axes < 8);

  /// The two halves of a box, or a root alone. Sharing their links nearly halves the memory.
  struct Pair {
    /// The low boxes of the pairs beside this one.
    std::array<NodeId, 2 * Axes> links{};
    std::array<NodeId, 2> low_children{absent, absent};
    NodeId parent = absent;
    /// Those of the low box.
    PerAxis<IntervalId, Axes> intervals{};
    int level : 24 = 0;
    /// The axis on which the two follow each other; none for a root.
    Axis along : 3 = static_cast<Axis>(Axes);
    Axis cut : 3 = Axis::x;
    bool is_low_cleared : 1 = false;
    bool is_high_cleared : 1 = false;
  };

  static std::size_t link_index(Axis axis, Side side) {
    return (2 * static_cast<std::size_t>(axis)) + static_cast<std::size_t>(side);
  }

  [[nodiscard]] std::size_t stride(Axis axis) const {
    std::size_t roots = 1;
    for (const Axis each : all_axes<Axes>) roots *= each < axis ? grids_[each].root_count() : 1;
    return roots;
  }

  void add_root() {
    Pair alone{.cut = cuts_[0]};
    for (const Axis axis : all_axes<Axes>) {
      const IntervalId count = grids_[axis].root_count();
      const auto index = static_cast<IntervalId>(root_count_ / stride(axis) % count);
      alone.intervals[axis] = index;
      alone.links[link_index(axis, Side::low)] =
          index > 0 ? root(root_count_ - stride(axis)) : outside;
      alone.links[link_index(axis, Side::high)] =
          index + 1 < count ? root(root_count_ + stride(axis)) : outside;
    }
    *pairs_.extend(1) = alone;
    ++root_count_;
  }

  PerAxis<AxisGrid, Axes> grids_;
  Cuts cuts_;
  Limits limits_;
  std::size_t root_count_ = 0;
  GrowingArray<Pair> pairs_;
};

}  // namespace eglr::core
