#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "eglr/lr/any_axes.hpp"
#include "eglr/lr/box_index.hpp"

// The structured strategy, on any number of axes.
namespace eglr::nd {

/// For each marked box, the B-splines over it.
template <std::size_t Axes>
std::vector<std::vector<Spline<Axes>>> splines_over(const BasicFunctionTable<Axes>& functions,
                                                    std::span<const Box<Axes>> marked) {
  const BoxIndex<Coordinate, Axes> index(marked);
  std::vector<std::vector<Spline<Axes>>> over(marked.size());
  for (std::size_t i = 0; i < functions.size(); ++i) {
    index.for_each_overlapping(nd::support(functions, i),
                               [&](std::size_t box) { over[box].push_back(functions.spline(i)); });
  }
  for (std::size_t box = 0; box < marked.size(); ++box) {
    if (over[box].empty()) throw InputError("no function lies over " + text_of(marked[box]));
  }
  return over;
}

template <std::size_t Axes>
void add_structured_walls(const Spline<Axes>& spline, std::vector<WallOf<Axes>>& walls) {
  for (const Axis axis : all_axes<Axes>) {
    const Knots& knots = spline[axis];
    Coordinate longest;
    for (std::size_t i = 1; i < knots.size(); ++i)
      longest = std::max(longest, knots[i] - knots[i - 1]);
    for (std::size_t i = 1; i < knots.size(); ++i) {
      const Interval span{knots[i - 1], knots[i]};
      if (span.length() == longest)
        walls.push_back(Shapes<Axes>::wall(axis, midpoint(span), nd::support(spline)));
    }
  }
}

/// Of some B-splines, the first whose Greville point is nearest `point`.
template <std::size_t Axes, class Splines>
Spline<Axes> nearest_spline(const Splines& splines, const PerAxis<Coordinate, Axes>& point) {
  return std::ranges::min(splines, {}, [&](const Spline<Axes>& spline) {
    Coordinate sum;
    for (const Axis axis : all_axes<Axes>) {
      const Coordinate offset = greville(spline[axis]) - point[axis];
      sum = sum + (offset * offset);
    }
    return sum;
  });
}

/// For each marked box, the B-spline over it that is nearest its centre.
template <std::size_t Axes>
std::vector<Spline<Axes>> central_splines(const BasicFunctionTable<Axes>& functions,
                                          std::span<const Box<Axes>> marked) {
  const auto over = splines_over<Axes>(functions, marked);
  std::vector<Spline<Axes>> central;
  central.reserve(marked.size());
  for (std::size_t box = 0; box < marked.size(); ++box) {
    central.push_back(nearest_spline<Axes>(
        over[box], per_axis<Axes>([&](Axis axis) { return midpoint(marked[box][axis]); })));
  }
  return central;
}

template <std::size_t Axes>
std::vector<WallOf<Axes>> structured_walls(const BasicFunctionTable<Axes>& functions,
                                           std::span<const Box<Axes>> marked) {
  std::vector<WallOf<Axes>> walls;
  for (const Spline<Axes>& spline : central_splines<Axes>(functions, marked))
    add_structured_walls(spline, walls);
  return walls;
}

}  // namespace eglr::nd
