#pragma once

#include <optional>
#include <vector>

#include "eglr/mesh.hpp"

namespace eglr {

/// Throws InputError if the knots decrease or are all equal.
void require_open(const std::vector<Coordinate>& knots, Axis axis);

/// The distinct knots of an axis of a start: the edges of its roots.
std::vector<Coordinate> edges_of(std::vector<Coordinate> knots);

std::vector<Coordinate> even_knots(const Interval& span, int parts);

/// The cells of a start. A coordinate belongs to the cell above it, but for the domain's high end.
class Roots {
 public:
  explicit Roots(const Start& start) : edges_{edges_of(start.x), edges_of(start.y)} {}

  [[nodiscard]] const std::vector<Coordinate>& edges(Axis axis) const { return edges_[axis]; }
  [[nodiscard]] std::size_t index_at(Axis axis, const Coordinate& at) const;
  [[nodiscard]] Interval around(Axis axis, const Coordinate& at) const;
  /// The length of a span as a share of that of its root.
  [[nodiscard]] Coordinate share(Axis axis, const Interval& span) const;
  /// The number of halvings that a box's area is from its root's.
  [[nodiscard]] int level_of(const Box& box) const;

 private:
  PerAxis<std::vector<Coordinate>> edges_;
};

/// The largest equal squares from which halving could make one box of a mesh, unless there are none
/// or they outnumber its boxes. They serve for all smaller ones: the levels between are complete.
std::optional<Start> square_start_of(const Mesh& mesh, const Box& box, std::size_t box_count);

/// The lines that cross the whole domain, each with its lowest multiplicity.
Start full_lines_of(const Mesh& mesh);

}  // namespace eglr
