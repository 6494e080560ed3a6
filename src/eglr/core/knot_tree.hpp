#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "eglr/mesh.hpp"

namespace eglr::fast {

/// Knots and intervals are numbered in the order in which they were made.
using KnotId = std::uint32_t;
using IntervalId = std::uint32_t;

/// The intervals that halving has made on one axis. The engine keeps its coordinates here and
/// nowhere else, once each, so the depth of a mesh does not matter to the rest of it.
class KnotTree {
 public:
  KnotTree() = default;
  /// The root intervals get the numbers from 0 to `roots` − 1.
  KnotTree(const Coordinate& start, const Coordinate& side, int roots);

  [[nodiscard]] std::size_t knot_count() const { return values_.size(); }
  [[nodiscard]] const Coordinate& value(KnotId knot) const { return values_[knot]; }
  [[nodiscard]] const BasicInterval<KnotId>& ends(IntervalId id) const { return nodes_[id].ends; }
  [[nodiscard]] Interval interval(IntervalId id) const {
    return {value(ends(id).low), value(ends(id).high)};
  }

  /// The lower half, made if need be. The upper half has the next number.
  IntervalId halve(IntervalId id);

  /// All the knots by increasing value. Linear: no coordinates are compared.
  [[nodiscard]] std::vector<KnotId> in_order() const;

 private:
  struct Node {
    BasicInterval<KnotId> ends;
    IntervalId low_half = 0;  // 0, a root, for none
  };

  IntervalId roots_ = 0;
  std::vector<Node> nodes_;
  std::vector<Coordinate> values_;
};

}  // namespace eglr::fast
