#pragma once

#include <utility>
#include <vector>

#include "eglr/lr/grid_base.hpp"
#include "eglr/lr/volume_partition.hpp"

namespace eglr::volumes {

/// A volume's mesh in ticks. It answers what the planar Grid does, from the tree of its cuts.
class Grid : public GridBase<3> {
 public:
  /// The coordinates in `further` get ticks too. The mesh must outlive this.
  Grid(const Mesh& mesh, const Workers& workers, PerAxis<Knots, 3> further = {});

  [[nodiscard]] const std::vector<TickBox>& boxes() const { return partition_.boxes(); }
  [[nodiscard]] const Plane& plane(Axis axis, Tick at) const { return planes_.across[axis][at]; }

  [[nodiscard]] bool covers(Axis axis, Tick at, const TickBox& region, std::size_t bound) const {
    return std::cmp_greater(plane(axis, at).multiplicity(section(region, axis)), bound);
  }

  void find_overlapping(const TickBox& region, std::vector<Index>& found) const {
    found.clear();
    partition_.for_each_overlapping(region, [&](Index box) { found.push_back(box); });
  }

  /// The box just beyond a point on every axis.
  [[nodiscard]] Index box_at(const PerAxis<Tick, 3>& point) const {
    Index found = 0;
    partition_.for_each_overlapping(
        per_axis<3>([&](Axis axis) { return TickInterval{point[axis], point[axis] + 1}; }),
        [&](Index box) { found = box; });
    return found;
  }

  /// The boxes that share part of a box's high face on `axis`.
  [[nodiscard]] std::vector<Index> beyond(Index box, Axis axis) const {
    TickBox slab = boxes()[box];
    slab[axis] = {slab[axis].high, slab[axis].high + 1};
    std::vector<Index> found;
    if (slab[axis].low < last_tick(axis)) find_overlapping(slab, found);
    return found;
  }

 private:
  Grid(Planes planes, const Mesh& mesh, const Workers& workers);

  Planes planes_;
  Partition partition_;
};

}  // namespace eglr::volumes
