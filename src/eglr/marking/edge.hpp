#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "eglr/marking/whole_box.hpp"

namespace eglr::marking {

using Corner = PerAxis<Coordinate>;

/// Whether running along the side of a box counts as passing through it.
enum class Sides : std::uint8_t { count, do_not_count };

/// A segment of positive length.
class Edge {
 public:
  Edge(const Corner& from, const Corner& to);

  [[nodiscard]] const Corner& from() const { return from_; }
  [[nodiscard]] const Corner& to() const { return to_; }
  [[nodiscard]] const Box& extent() const { return extent_; }
  /// The a, b and c of a·x + b·y + c = 0, with a ≥ 0. Collinear edges have the same.
  [[nodiscard]] const std::array<Integer, 3>& line() const { return line_; }

  [[nodiscard]] bool passes(const Box& box, const WholeBox& whole, Sides sides) const;

  /// Whether its line lies strictly to the right of the box's lower left corner.
  [[nodiscard]] bool is_right_of(const WholeBox& box) const {
    return side_of(box.sides.x.low, box.sides.y.low, box.denominator) < 0;
  }

  /// The range on `axis` of its part in a box that it passes.
  [[nodiscard]] Interval range_within(const Box& box, Axis axis) const;

 private:
  [[nodiscard]] int side_of(const Integer& x, const Integer& y, const Integer& denominator) const {
    return ((line_[0] * x) + (line_[1] * y) + (line_[2] * denominator)).sign();
  }

  Corner from_;
  Corner to_;
  Box extent_;
  std::array<Integer, 3> line_;
};

/// The stretches that an odd number of the edges run along, in about the edges' order. They part
/// the inside of a polygon from its outside. O(n log n).
std::vector<Edge> without_retraced(const std::vector<Edge>& edges);

}  // namespace eglr::marking
