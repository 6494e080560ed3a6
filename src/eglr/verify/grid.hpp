#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "eglr/lr/box_index.hpp"
#include "eglr/lr/bspline.hpp"
#include "eglr/lr/mesh.hpp"

namespace eglr::verify {

/// A position in one of the checker's lists.
using Index = std::uint32_t;
/// A coordinate, as its position among the distinct coordinates of its axis.
using Tick = std::uint32_t;
using TickInterval = BasicInterval<Tick>;
using TickBox = BasicBox<Tick>;

/// A maximal segment along which the multiplicity is above some bound.
struct Run {
  Tick at = 0;
  TickInterval span;
  friend auto operator<=>(const Run&, const Run&) = default;
};

/// A mesh in ticks. Ticks keep the order of the coordinates, so whatever only compares
/// coordinates can use machine integers, however deep the mesh is.
class Grid {
 public:
  /// The functions' knots get ticks too, even if they are on no line. The mesh must outlive this.
  Grid(const Mesh& mesh, std::span<const Function> functions);

  [[nodiscard]] const Mesh& mesh() const { return *mesh_; }
  [[nodiscard]] const std::vector<TickBox>& boxes() const { return boxes_; }
  [[nodiscard]] const BoxIndex<Tick>& box_index() const { return box_index_; }

  [[nodiscard]] Tick tick(Axis axis, const Dyadic& value) const { return ticks_[axis].at(value); }
  [[nodiscard]] Tick last_tick(Axis axis) const {
    return static_cast<Tick>(values_[axis].size() - 1);
  }
  [[nodiscard]] const Dyadic& value(Axis axis, Tick tick) const { return values_[axis][tick]; }
  [[nodiscard]] Interval value(Axis axis, const TickInterval& ticks) const {
    return {value(axis, ticks.low), value(axis, ticks.high)};
  }
  [[nodiscard]] Box value(const TickBox& box) const {
    return {value(Axis::x, box.x), value(Axis::y, box.y)};
  }

  /// The sorted runs of the lines that cut `axis` with multiplicity above `bound` (0 to p + 1).
  [[nodiscard]] const std::vector<Run>& runs(Axis axis, std::size_t bound) const {
    return runs_[axis][bound];
  }
  /// The one of those runs that holds the point, its ends included; null if there is none.
  [[nodiscard]] const Run* run_through(Axis axis, std::size_t bound,
                                       const PerAxis<Tick>& point) const;

 private:
  void assign_ticks(Axis axis, std::span<const Function> functions);
  void collect_runs(Axis axis);

  const Mesh* mesh_;
  PerAxis<std::vector<Dyadic>> values_;
  PerAxis<std::unordered_map<Dyadic, Tick>> ticks_;
  PerAxis<std::vector<std::vector<Run>>> runs_;
  std::vector<TickBox> boxes_;
  BoxIndex<Tick> box_index_{{}};
};

/// Adds a run to sorted runs, joining it to the last if they meet.
void append_joining(std::vector<Run>& runs, const Run& run);

}  // namespace eglr::verify
