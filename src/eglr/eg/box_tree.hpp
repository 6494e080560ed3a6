#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

#include "eglr/eg/settings.hpp"
#include "eglr/lr/mesh.hpp"

namespace eglr {

/// Boxes are numbered in the order in which they were made.
using BoxId = std::size_t;

/// The boxes of an EG mesh (the leaves) with all their ancestors (the halved boxes).
/// A box's level counts the halvings since its root. Diameter falls strictly with level, so the
/// paper's "diam(β′) > s·diam(β)" is "level(β′) < level(β) − 1".
class BoxTree {
 public:
  explicit BoxTree(const Domain& domain = {}, Variant variant = Variant::horizontal,
                   const Limits& limits = {});

  [[nodiscard]] const Box& domain() const { return bounds_; }
  /// Leaves and halved boxes together.
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] std::size_t leaf_count() const { return (size() + root_count()) / 2; }
  /// The level of the smallest boxes.
  [[nodiscard]] int depth() const { return static_cast<int>(levels_.size()) - 1; }

  [[nodiscard]] const Box& box(BoxId id) const { return nodes_.at(id).box; }
  [[nodiscard]] int level(BoxId id) const { return nodes_.at(id).level; }
  [[nodiscard]] bool is_leaf(BoxId id) const { return nodes_.at(id).low_child == none; }
  /// Needs a halved box.
  [[nodiscard]] BoxId child(BoxId id, Side side) const {
    return nodes_.at(id).low_child + (side == Side::high ? 1 : 0);
  }
  /// The axis that is cut when a box of this level is halved.
  [[nodiscard]] Axis halving_axis(int level) const;

  /// The leaves and halved boxes of a level from 0 to depth().
  [[nodiscard]] const std::vector<BoxId>& boxes_of_level(int level) const {
    return levels_.at(static_cast<std::size_t>(level));
  }
  [[nodiscard]] std::vector<BoxId> leaves() const;
  [[nodiscard]] std::vector<BoxId> leaves_of_level(int level) const;

  /// The leaves that pass `test`, which must also pass every ancestor of such a leaf.
  template <class Test>
  [[nodiscard]] std::vector<BoxId> leaves_where(const Test& test) const {
    std::vector<BoxId> found;
    std::vector<BoxId> pending = boxes_of_level(0);
    while (!pending.empty()) {
      const BoxId id = pending.back();
      pending.pop_back();
      if (!test(box(id))) continue;
      if (is_leaf(id)) {
        found.push_back(id);
      } else {
        pending.insert(pending.end(), {child(id, Side::low), child(id, Side::high)});
      }
    }
    return found;
  }

  /// The leaves across one edge of a box that overlap `strip`, a part of that edge.
  [[nodiscard]] std::vector<BoxId> beside(BoxId id, Axis axis, Side side,
                                          const Interval& strip) const;

  /// The leaf or halved box with just these coordinates. Linear in its level.
  [[nodiscard]] std::optional<BoxId> find(const Box& wanted) const;

  /// Halves a leaf. Throws InputError if it is none, and LimitError past a limit.
  void halve(BoxId leaf);
  /// Takes back the halvings since the tree had `earlier_size` boxes.
  void undo_since(std::size_t earlier_size);
  /// The lines of the halvings since the tree had `earlier_size` boxes.
  [[nodiscard]] std::vector<Meshline> lines_since(std::size_t earlier_size) const;

  /// The leaves as a mesh with simple inner lines.
  [[nodiscard]] Mesh mesh(const Degree& degree) const;

 private:
  static constexpr BoxId none = std::numeric_limits<BoxId>::max();

  struct Node {
    Box box;
    int level = 0;
    BoxId parent = none;
    BoxId low_child = none;  // the high child follows it
  };

  [[nodiscard]] std::size_t root_count() const { return levels_.front().size(); }
  [[nodiscard]] std::size_t root_stride(Axis axis) const;
  void add(Node node);
  void collect_along_edge(BoxId id, Axis axis, Side edge, const Interval& strip,
                          std::vector<BoxId>& found) const;

  Domain domain_;
  Box bounds_;
  Variant variant_;
  Limits limits_;
  std::vector<Node> nodes_;
  std::vector<std::vector<BoxId>> levels_;
};

}  // namespace eglr
