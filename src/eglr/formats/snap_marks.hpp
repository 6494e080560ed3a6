#pragma once

#include <type_traits>
#include <variant>

#include "eglr/files.hpp"
#include "eglr/lr/any_axes.hpp"

namespace eglr {

/// In points, figures and functions, replaces each coordinate that is written like one of a file's
/// rounded knots by that knot. Marked boxes need the mesh, so meant_marks() does those.
template <std::size_t Axes>
void snap_marks(BasicMarks<Axes>& marks, const BasicRoundedKnots<Axes>& rounded) {
  const auto snap = [&](nd::Point<Axes>& point) { point = rounded.meant_by(point); };
  const auto snap_knot = [&](Axis axis, Coordinate& knot) {
    knot = Coordinate(rounded.meant_by(per_axis<Axes>([&](Axis) { return Rational(knot); }))[axis]);
  };
  const auto snap_figure = [&]<class Figure>(Figure& figure) {
    if constexpr (requires { figure.from; }) {
      snap(figure.from);
      snap(figure.to);
    } else if constexpr (requires { figure.corners; }) {
      for (auto& corner : figure.corners) snap(corner);
    } else if constexpr (requires { figure.centre; }) {
      snap(figure.centre);
    } else if constexpr (std::is_same_v<Figure, nd::Box<Axes>>) {
      for (const Axis axis : all_axes<Axes>) {
        snap_knot(axis, figure[axis].low);
        snap_knot(axis, figure[axis].high);
      }
    }
  };
  for (auto& point : marks.points) snap(point);
  for (auto& figure : marks.along) std::visit(snap_figure, figure);
  for (auto& region : marks.inside) std::visit(snap_figure, region);
  for (auto& spline : marks.functions) {
    for (const Axis axis : all_axes<Axes>) {
      for (Coordinate& knot : spline[axis]) snap_knot(axis, knot);
    }
  }
}

}  // namespace eglr
