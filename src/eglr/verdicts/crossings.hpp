#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "eglr/lr/survey.hpp"

namespace eglr::verify {

/// Finds the lines across one axis that traverse a support, in logarithmic time for each. Such a
/// line rises from the corner of a box on the support's lower edge, so it is enough to know how far
/// the line through each such corner reaches. The grid must outlive this.
class Crossings {
 public:
  Crossings(const Grid& grid, Axis axis);

  /// Sets `missing` to the knots that `knots` lacks between its ends: each line that traverses
  /// `region`, as often as its multiplicity exceeds the knot's. Its low edge along the line must
  /// lie on the mesh.
  void find_missing(std::span<const Tick> knots, const TickBox& region,
                    std::vector<Tick>& missing) const;

 private:
  [[nodiscard]] std::size_t next_reaching(std::size_t from, Tick far_edge) const;

  const Grid* grid_;
  Axis axis_;
  // The boxes' low corners on this axis, in the order of Grid::starting on the other.
  std::vector<Tick> corners_;
  // A heap-ordered tree of maxima, whose leaves start at `width_` and follow the corners.
  std::size_t width_;
  std::vector<Tick> reach_;
};

/// The same in a volume, by looking at each plane within the knots.
class PlaneCrossings {
 public:
  PlaneCrossings(const volumes::Grid& grid, Axis axis) : grid_(&grid), axis_(axis) {}

  void find_missing(std::span<const Tick> knots, const volumes::TickBox& region,
                    std::vector<Tick>& missing) const;

 private:
  const volumes::Grid* grid_;
  Axis axis_;
};

template <std::size_t Axes>
using CrossingsOf = std::conditional_t<Axes == 2, Crossings, PlaneCrossings>;

}  // namespace eglr::verify
