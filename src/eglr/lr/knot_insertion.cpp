#include <algorithm>
#include <utility>

#include "eglr/lr/splitting.hpp"
#include "eglr/lr/track_search.hpp"
#include "eglr/space.hpp"

namespace eglr {

namespace {

/// Any would do; taking the one with the fewest binary places saves more than half of the splits.
template <class Tracks>
std::optional<MissingKnot> coarsest_missing_knot(const BSpline& spline, const Tracks& tracks) {
  const Box box = support(spline);
  for (const Axis axis : both_axes) {
    const Coordinate* found = nullptr;
    tracks.offer(axis, box, [&](const Track& track) {
      const auto& [at, lines] = track;
      if (found != nullptr && found->twos() >= at.twos()) return;
      if (lowest_multiplicity(lines, box[other(axis)]) > multiplicity(spline[axis], at))
        found = &at;
    });
    if (found != nullptr) return MissingKnot{axis, *found};
  }
  return std::nullopt;
}

template <class Tracks>
std::vector<Function> split_along(std::vector<Function> functions, const Tracks& tracks) {
  return nd::split_all(std::move(functions), [&](const BSpline& spline) {
    return coarsest_missing_knot(spline, tracks);
  });
}

}  // namespace

std::optional<MissingKnot> missing_knot(const BSpline& spline, const Mesh& mesh) {
  return coarsest_missing_knot(spline, TrackScan{&mesh});
}

std::vector<Function> split_to_minimal_support(std::vector<Function> functions, const Mesh& mesh) {
  return split_along(std::move(functions), TrackScan{&mesh});
}

std::vector<Function> lr_bsplines(const Mesh& mesh) {
  return split_along(bernstein_basis(mesh.degree(), mesh.domain()), TrackIndex(mesh));
}

std::vector<Function> bernstein_basis(const Degree& degree, const Box& box) {
  return nd::bernstein_basis(degree, box);
}

}  // namespace eglr
