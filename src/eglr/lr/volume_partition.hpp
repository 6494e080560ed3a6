#pragma once

#include <functional>
#include <vector>

#include "eglr/base/workers.hpp"
#include "eglr/lr/planes.hpp"

namespace eglr::volumes {

/// The boxes of a mesh, with a tree of cuts that finds them. Every rectangle of an LR mesh split
/// the boxes that it met, so each cell that is no box has a plane right across it.
class Partition {
 public:
  /// Is told how many boxes there are so far.
  using BoxWatch = std::function<void(std::size_t)>;

  /// Throws InputError if a cell has rectangles inside, but none across it.
  explicit Partition(const Planes& planes, const BoxWatch& on_box = {});

  /// Sorted.
  [[nodiscard]] const std::vector<TickBox>& boxes() const { return boxes_; }

  template <class Visit>
  void for_each_overlapping(const TickBox& region, const Visit& visit, Index node = 0) const {
    for (; nodes_[node].at != 0;
         node = nodes_[node].next + (region[nodes_[node].axis].high > nodes_[node].at ? 1 : 0)) {
      const auto& [axis, at, low] = nodes_[node];
      if (region[axis].low < at && at < region[axis].high) for_each_overlapping(region, visit, low);
    }
    visit(nodes_[node].next);
  }

 private:
  struct Node {
    Axis axis = Axis::x;
    /// 0 for a box.
    Tick at = 0;
    /// The low part, which the high one follows; or the box.
    Index next = 0;
  };

  struct Piece {
    Axis axis;
    TickBox extent;
  };

  void cut(Index node, const TickBox& cell, std::vector<Piece> pieces, const Planes& planes,
           const BoxWatch& on_box);

  std::vector<Node> nodes_{Node()};
  std::vector<TickBox> boxes_;
};

}  // namespace eglr::volumes
