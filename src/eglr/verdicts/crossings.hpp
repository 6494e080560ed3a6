#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <span>
#include <vector>

#include "eglr/lr/support_index.hpp"

namespace eglr::verify {

/// Finds the lines across one axis that traverse a support, in logarithmic time for each. Such a
/// line rises from the corner of a box on the support's lower edge, so it is enough to know how far
/// the line through each such corner reaches. The grid must outlive this.
class Crossings {
 public:
  Crossings(const Grid& grid, Axis axis);

  /// Visits the knots that `knots` lacks between its ends: each line that traverses `region`, as
  /// often as its multiplicity exceeds the knot's. Stops, and says so, when `visit` returns false.
  /// The region's low edge along the line must lie on the mesh.
  template <class Visit>
  // NOLINTNEXTLINE(modernize-use-nodiscard): a plain visit has no use for the answer
  [[gnu::flatten]] bool for_each_missing(std::span<const Tick> knots, const TickBox& region,
                                         const Visit& visit) const {
    const TickInterval& across = region[other(axis_)];
    const CsrArray& starting = grid_->starting(other(axis_));
    const auto boxes = starting[across.low];
    const auto begin = static_cast<std::size_t>(boxes.data() - starting.items().data());
    const auto on_edge = std::span(corners_).subspan(begin, boxes.size());
    const auto inside = std::ranges::upper_bound(on_edge, knots.front()) - on_edge.begin();

    auto knot = knots.begin();
    for (std::size_t k = next_reaching(begin + static_cast<std::size_t>(inside), across.high);
         k < begin + boxes.size() && corners_[k] < knots.back();
         k = next_reaching(k + 1, across.high)) {
      const Tick at = corners_[k];
      std::size_t listed = 0;
      for (; *knot <= at; ++knot) listed += *knot == at ? 1U : 0U;
      for (; listed == 0 || grid_->covers(axis_, at, region, listed); ++listed) {
        if (!visit(at)) return false;
      }
    }
    return true;
  }

 private:
  [[nodiscard]] std::size_t next_reaching(std::size_t from, Tick far_edge) const {
    std::size_t node = width_ + from;
    while (reach_[node] < far_edge) node = (node >> std::countr_one(node)) + 1;
    while (node < width_) node = reach_[2 * node] >= far_edge ? 2 * node : (2 * node) + 1;
    return node - width_;
  }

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

  template <class Visit>
  // NOLINTNEXTLINE(modernize-use-nodiscard): a plain visit has no use for the answer
  bool for_each_missing(std::span<const Tick> knots, const volumes::TickBox& region,
                        const Visit& visit) const {
    const TickBox across = volumes::section(region, axis_);
    auto knot = knots.begin();
    for (Tick at = knots.front() + 1; at < knots.back(); ++at) {
      int lacking = grid_->plane(axis_, at).multiplicity(across);
      for (; *knot <= at; ++knot) lacking -= *knot == at ? 1 : 0;
      for (; lacking > 0; --lacking) {
        if (!visit(at)) return false;
      }
    }
    return true;
  }

 private:
  const volumes::Grid* grid_;
  Axis axis_;
};

template <std::size_t Axes>
using CrossingsOf = std::conditional_t<Axes == 2, Crossings, PlaneCrossings>;

}  // namespace eglr::verify
