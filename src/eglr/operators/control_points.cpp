#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "eglr/lr/splitting.hpp"
#include "eglr/operators/map_values.hpp"

namespace eglr {

namespace {

template <AnySpace S>
ControlPoints identity_on(const S& space) {
  ControlPoints control;
  const auto& table = space.table();
  control.points.reserve(table.size());
  for (std::size_t i = 0; i < table.size(); ++i)
    control.points.push_back(nd::listed(nd::greville_point(table.spline(i))));
  if (std::ranges::all_of(table.weights, [](const Rational& weight) { return weight == 1; }))
    return control;

  for (const Axis axis : all_axes<S::axes>) {
    // Functions whose weighted sum is the coordinate on this axis.
    auto parts = nd::bernstein_basis(space.mesh().degree(), space.mesh().domain());
    for (auto& part : parts) part.weight = nd::greville(part.spline[axis]);
    parts = split_to_minimal_support(std::move(parts), space.mesh());
    for (std::size_t i = 0; i < table.size(); ++i) {
      const auto [spline, weight] = space.function(i);
      const auto part =
          std::ranges::lower_bound(parts, spline, {}, &BasicFunction<S::axes>::spline);
      if (part != parts.end() && part->spline == spline && weight != 0) {
        control.points[i][static_cast<std::size_t>(axis)] = part->weight / weight;
      }
    }
  }
  return control;
}

}  // namespace

template <AnySpace S>
void require_valid(const ControlPoints& control, const S& space) {
  if (control.points.size() != space.table().size()) {
    throw InputError(fmt::format("there are {} control points for {} functions",
                                 control.points.size(), space.table().size()));
  }
  for (const Coordinates& point : control.points) {
    if (point.size() != control.width()) {
      throw InputError(fmt::format("one control point has {} coordinates and another {}",
                                   control.width(), point.size()));
    }
    if (point.size() < (control.is_rational ? 2U : 1U)) {
      throw InputError("a control point needs a coordinate, and a rational one also its weight");
    }
  }
}

template void require_valid(const ControlPoints&, const Space&);
template void require_valid(const ControlPoints&, const volumes::Space&);

ControlPoints identity_map(const Space& space) { return identity_on(space); }
ControlPoints volumes::identity_map(const Space& space) { return identity_on(space); }

void add_multiple(Coordinates& sum, const Rational& factor, const Coordinates& point) {
  for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += factor * point.at(k);
}

}  // namespace eglr
