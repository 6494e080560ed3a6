#pragma once

#include <vector>

#include "eglr/base/workers.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/numbers/wide.hpp"

namespace eglr {

/// What the grids of the plane and of volumes share: the way from ticks to coordinates.
template <std::size_t Axes>
class GridBase {
 public:
  GridBase(const MeshOf<Axes>& mesh, Workers workers, PerAxis<Ticks, Axes> ticks);

  [[nodiscard]] const MeshOf<Axes>& mesh() const { return *mesh_; }
  [[nodiscard]] const Workers& workers() const { return workers_; }
  [[nodiscard]] const PerAxis<Ticks, Axes>& all_ticks() const { return ticks_; }
  [[nodiscard]] const Ticks& ticks(Axis axis) const { return ticks_[axis]; }
  [[nodiscard]] Tick last_tick(Axis axis) const { return ticks_[axis].count() - 1; }
  [[nodiscard]] const Coordinate& value(Axis axis, Tick tick) const {
    return ticks_[axis].value(tick);
  }
  [[nodiscard]] Interval value(Axis axis, const TickInterval& span) const {
    return ticks_[axis].value(span);
  }
  [[nodiscard]] nd::Box<Axes> value(const nd::TickBox<Axes>& box) const {
    return nd::value_of(box, ticks_);
  }

  /// A value times a number, the same for all, that clears their odd denominators if those are few.
  /// Ratios of lengths then cost on decimal knots what they do on integers.
  [[nodiscard]] const Coordinate& scaled(Axis axis, Tick tick) const {
    return scaled_[axis].empty() ? value(axis, tick) : scaled_[axis][tick];
  }

  [[nodiscard]] Coordinate scaled_length(Axis axis, const TickInterval& span) const {
    return scaled(axis, span.high) - scaled(axis, span.low);
  }

  /// The scaled values as whole multiples of one unit; none if they outgrow a Wide.
  [[nodiscard]] const std::vector<Wide>& in_units(Axis axis) const { return units_[axis]; }

 private:
  void scale();
  void count_in_units(Axis axis);

  const MeshOf<Axes>* mesh_;
  Workers workers_;
  PerAxis<Ticks, Axes> ticks_;
  PerAxis<Knots, Axes> scaled_;
  PerAxis<std::vector<Wide>, Axes> units_;
};

}  // namespace eglr
