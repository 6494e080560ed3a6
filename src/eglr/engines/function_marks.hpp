#pragma once

#include <algorithm>
#include <ranges>

#include "eglr/engines/structured.hpp"

namespace eglr {

/// The B-spline itself if the space has it, which takes O(log n). Otherwise the first function with
/// the nearest Greville point, which takes O(n).
template <AnySpace S>
nd::Spline<S::axes> function_like(const nd::Spline<S::axes>& spline, const S& space) {
  const auto& table = space.table();
  const auto rows = std::views::iota(Tick{0}, static_cast<Tick>(table.size()));
  const auto spline_in = [&](Tick row) { return table.spline(row); };
  if (std::ranges::binary_search(rows, spline, {}, spline_in)) return spline;
  return nd::nearest_spline<S::axes>(
      rows | std::views::transform(spline_in),
      per_axis<S::axes>([&](Axis axis) { return nd::greville(spline[axis]); }));
}

/// Throws InputError, naming the nearest function, unless the space has this B-spline.
template <AnySpace S>
void require_function_of(const S& space, const nd::Spline<S::axes>& spline) {
  nd::require_valid(spline, space.mesh().degree(), space.mesh().domain());
  if (const auto nearest = function_like(spline, space); nearest != spline) {
    throw InputError(to_string(spline) + " is not a function of the mesh; the nearest is " +
                     to_string(nearest));
  }
}

}  // namespace eglr
