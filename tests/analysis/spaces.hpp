#pragma once

#include <functional>
#include <span>

#include "eglr/analysis.hpp"
#include "eglr/eglr.hpp"

// Spaces and maps that the tests of this folder share.
namespace eglr::test {

inline std::span<const double> listed(const Eigen::VectorXd& values) {
  return {values.data(), static_cast<std::size_t>(values.size())};
}

inline Space refined_at(const Point& point, int steps, const Settings& settings = {}) {
  return refine({settings, {{{.points = {point}}, steps}}}).space();
}

/// A quarter ring with the radii 1 and 2. Its weights 1, 1, 2 need no square root.
inline Model quarter_ring(int steps, const Point& point = {0, 0}) {
  const Model ring = model_of(parse_contents(
      "200 1 0 0  2 1  3 3  0 0 0 1 1 1  2 2  0 0 1 1  1 0 1  1 1 1  0 2 2  2 0 1  2 2 1  0 4 2"));
  const Space space = refined_at(point, steps, {.degree = {2, 1}});
  return {space, transfer(ring.control_points.value(), ring.space, space)};
}

/// The control points of a function of the parameters that the space holds.
template <AnySpace S>
ControlPoints map_on(const S& space,
                     const std::function<Coordinates(const PerAxis<Rational, S::axes>&)>& image) {
  ControlPoints control{std::vector<Coordinates>(space.table().size())};
  for (std::size_t c = 0; c < image({}).size(); ++c) {
    const auto column = quasi_interpolant(space, [&](const auto& at) { return image(at)[c]; });
    for (std::size_t i = 0; i < column.size(); ++i) control.points[i].push_back(column[i]);
  }
  return control;
}

}  // namespace eglr::test
