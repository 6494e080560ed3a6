#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "eglr/mesh.hpp"

namespace eglr::core {

/// Knots and intervals are numbered in the order in which they were made, the start's first. An
/// interval's number is a box's index on this axis; unlike a count from the left, it fits a word at
/// any depth.
using KnotId = std::uint32_t;
using IntervalId = std::uint32_t;

/// The intervals that halving has made on one axis. The core keeps its coordinates here and nowhere
/// else, once each.
class AxisGrid {
 public:
  AxisGrid() = default;
  /// Needs an axis of an open start.
  AxisGrid(std::span<const Coordinate> start, int degree);

  [[nodiscard]] int degree() const { return degree_; }
  [[nodiscard]] IntervalId root_count() const {
    return static_cast<IntervalId>(copies_.size() - 1);
  }
  [[nodiscard]] std::size_t knot_count() const { return values_.size(); }
  [[nodiscard]] std::size_t interval_count() const { return nodes_.size(); }
  [[nodiscard]] bool has_multiple_inner_knot() const { return has_multiple_inner_knot_; }

  [[nodiscard]] const Coordinate& value(KnotId knot) const { return values_[knot]; }
  /// p + 1 at the ends.
  [[nodiscard]] int multiplicity(KnotId knot) const {
    return knot < copies_.size() ? copies_[knot] : 1;
  }

  [[nodiscard]] const BasicInterval<KnotId>& ends(IntervalId id) const { return nodes_[id].ends; }
  [[nodiscard]] Interval interval(IntervalId id) const {
    return {value(ends(id).low), value(ends(id).high)};
  }

  /// 0, a root, if there is none. The upper half has the next number.
  [[nodiscard]] IntervalId low_half(IntervalId id) const { return nodes_[id].low_half; }
  /// The lower half, made if need be.
  IntervalId halve(IntervalId id) { return low_half(id) != 0 ? low_half(id) : make_halves(id); }

  /// The root that holds a coordinate of the domain; the last for its high end.
  [[nodiscard]] IntervalId root_at(const Coordinate& at) const;

  /// For each knot, its place by increasing value. Linear: no coordinates are compared.
  [[nodiscard]] std::vector<Tick> ticks() const;

 private:
  struct Node {
    BasicInterval<KnotId> ends;
    IntervalId low_half = 0;
  };

  IntervalId make_halves(IntervalId id);

  int degree_ = 0;
  bool has_multiple_inner_knot_ = false;
  std::vector<int> copies_;  // of the start's knots
  std::vector<Node> nodes_;
  std::vector<Coordinate> values_;
};

/// The univariate B-splines of every depth of a grid, by the interval in which they begin. One
/// begins there for each copy of the interval's low knot.
class Windows {
 public:
  Windows() = default;
  Windows(const AxisGrid& grid, std::span<const Tick> ticks);

  /// Those of an interval have consecutive numbers, the one with a single copy first.
  [[nodiscard]] BasicInterval<std::uint32_t> beginning_in(IntervalId id) const {
    return {first_[id], first_[id + 1]};
  }

  /// How many intervals a window spans; 0 if the grid lacks one of them.
  [[nodiscard]] int rows(std::uint32_t window) const { return rows_[window]; }
  [[nodiscard]] const Tick* knots(std::uint32_t window) const { return &knots_[window * length_]; }

 private:
  std::size_t length_ = 0;
  std::vector<std::uint32_t> first_;
  std::vector<std::uint8_t> rows_;
  std::vector<Tick> knots_;
};

}  // namespace eglr::core
