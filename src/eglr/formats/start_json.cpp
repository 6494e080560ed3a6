#include "eglr/formats/start_json.hpp"

#include <algorithm>

#include "eglr/lr/start.hpp"

namespace eglr {

template <AnySpace S>
bool fits_version_1(const S& space) {
  return fits_version_1(space.mesh().degree()) &&
         on_every_axis<S::axes>([ticks = space.mesh().ticks(space.table().coordinates)](Axis axis) {
           return std::ranges::all_of(ticks[axis].values(), &Coordinate::is_dyadic);
         });
}

template <std::size_t Axes>
PerAxis<Knots, Axes> start_from(const JsonValue& lists, const PerAxis<int, Axes>& degree) {
  const auto axes =
      lists.elements(Axes, Axes == 2 ? "the knots of each axis, [[x0, x1, ...], [y0, y1, ...]]"
                                     : "the knots of each axis, [[x0, ...], [y0, ...], [z0, ...]]");
  auto start =
      per_axis<Axes>([&](Axis axis) { return axes[static_cast<std::size_t>(axis)].knots(); });
  lists.blame([&] {
    for (const Axis axis : all_axes<Axes>) {
      start[axis] = with_single_ends(std::move(start[axis]), axis);
      require_multiplicities(start[axis], axis, degree[axis]);
    }
  });
  return start;
}

template <std::size_t Axes>
JsonObject spell_start(const PerAxis<Knots, Axes>& start) {
  return JsonObject().add("knots", nd::listed(start));
}

template bool fits_version_1(const Space&);
template Start start_from(const JsonValue&, const Degree&);
template JsonObject spell_start(const Start&);
template bool fits_version_1(const volumes::Space&);
template volumes::Start start_from(const JsonValue&, const volumes::Degree&);
template JsonObject spell_start(const volumes::Start&);

}  // namespace eglr
