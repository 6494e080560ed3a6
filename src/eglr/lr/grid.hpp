#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "eglr/base/csr_array.hpp"
#include "eglr/base/workers.hpp"
#include "eglr/lr/grid_base.hpp"
#include "eglr/mesh.hpp"

namespace eglr {

/// A maximal segment along which the multiplicity is above some bound.
struct Run {
  Tick at = 0;
  TickInterval span;
  friend auto operator<=>(const Run&, const Run&) = default;
};

/// A planar mesh in ticks, with each box's neighbours.
class Grid : public GridBase<2> {
 public:
  /// The coordinates in `further` get ticks too. The mesh must outlive this.
  Grid(const Mesh& mesh, const Workers& workers, PerAxis<std::vector<Coordinate>> further = {});

  [[nodiscard]] const std::vector<TickBox>& boxes() const { return boxes_; }

  /// Whether the line `axis` = `at` crosses all of `region` with a multiplicity above `bound`.
  [[nodiscard]] bool covers(Axis axis, Tick at, const TickBox& region, std::size_t bound) const {
    const TickInterval& across = region[other(axis)];
    const Run* run = run_through(axis, bound, PerAxis<Tick>::oriented(axis, at, across.low));
    return run != nullptr && run->span.high >= across.high;
  }

  /// For each tick, the boxes whose low edge on `axis` is there, in order along that edge.
  [[nodiscard]] const CsrArray& starting(Axis axis) const { return starting_[axis]; }
  /// The boxes that share part of a box's high edge on `axis`, in order along it.
  [[nodiscard]] std::span<const Index> beyond(Index box, Axis axis) const {
    const auto [begin, end] = beyond_[box][axis];
    return starting_[axis].items().subspan(begin, end - begin);
  }
  /// The box just above and to the right of a point that is not on the top or right boundary.
  /// Logarithmic if a vertical line runs up from the point.
  [[nodiscard]] Index box_at(const PerAxis<Tick>& point) const;
  /// Sets `found` to the boxes that overlap `region`; box_at its lower left corner comes first.
  void find_overlapping(const TickBox& region, std::vector<Index>& found) const;

  /// The sorted runs of the lines that cut `axis` with multiplicity above `bound` (0 to p + 1).
  [[nodiscard]] const std::vector<Run>& runs(Axis axis, std::size_t bound) const {
    return runs_[axis][bound].sorted;
  }
  /// The one of those runs that holds the point, its ends included; null if there is none.
  [[nodiscard]] const Run* run_through(Axis axis, std::size_t bound,
                                       const PerAxis<Tick>& point) const {
    const auto& [sorted, starts] = runs_[axis][bound];
    const Run* run = sorted.data() + starts[point[axis]];
    const Run* const end = sorted.data() + starts[point[axis] + 1];
    const Tick along = point[other(axis)];
    // Most lines are one run.
    if (run != end && run->span.high < along) {
      run = std::partition_point(run + 1, end,
                                 [&](const Run& each) { return each.span.high < along; });
    }
    return run != end && run->span.low <= along ? run : nullptr;
  }

 private:
  struct Runs {
    std::vector<Run> sorted;
    /// For each tick, and one more, where its runs start.
    std::vector<Index> starts;
  };

  void collect_runs(Axis axis);
  void find_neighbours();

  PerAxis<std::vector<Runs>> runs_;
  std::vector<TickBox> boxes_;
  PerAxis<CsrArray> starting_;
  std::vector<BasicBox<Index>> beyond_;  // stretches of the items of `starting_`
};

}  // namespace eglr
