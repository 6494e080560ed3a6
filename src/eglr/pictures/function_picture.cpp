#include <fmt/format.h>
#include <fmt/ranges.h>

#include "eglr/basics.hpp"
#include "eglr/numbers/short_text.hpp"
#include "eglr/operators.hpp"
#include "eglr/pictures/sketch.hpp"

namespace eglr {

template <AnySpace S>
Picture picture_of_functions(const S& space, std::span<const std::size_t> positions,
                             const std::optional<volumes::Slice>& slice) {
  using Style = Highlight::Style;
  Sketch<S::axes> picture{fmt::format("the supports of {} functions", positions.size())};
  for (const std::size_t position : positions) {
    if (position >= space.table().size()) {
      throw InputError(fmt::format("there is no function {}: the mesh has {}, counted from 0",
                                   position, space.table().size()));
    }
    const auto [spline, weight] = space.function(position);
    picture.highlights.push_back({nd::support(spline), Style::tinted});
    picture.notes.push_back(
        fmt::format("#{}: {}, weight {}", position, to_string(spline), short_text(weight)));
    if (positions.size() > 1) continue;
    picture.title = fmt::format("the support and knot lines of function {}", position);
    for (const Axis axis : all_axes<S::axes>) {
      for (const Coordinate& knot : spline[axis]) {
        const auto line = Shapes<S::axes>::wall(axis, knot, nd::support(spline));
        picture.highlights.push_back({line.extent(), Style::solid});
      }
    }
  }
  return drawn(space.mesh(), std::move(picture), slice);
}

template <AnySpace S>
Picture picture_of_supports_at(const S& space, const PerAxis<Rational, S::axes>& point,
                               const std::optional<volumes::Slice>& slice) {
  const std::vector<std::size_t> positions = functions_at(space, point);
  Sketch<S::axes> picture{
      fmt::format("the {} supports over {}", positions.size(), to_string(point)),
      {fmt::format("functions {}", fmt::join(positions, ", "))}};
  for (const std::size_t position : positions) {
    picture.highlights.push_back({nd::support(space.table(), position), Highlight::Style::outline});
  }
  for (const auto& box : space.mesh().boxes()) {
    if (nd::holds(box, point, space.mesh().domain())) picture.highlights.push_back({box});
  }
  return drawn(space.mesh(), std::move(picture), slice);
}

template Picture picture_of_functions(const Space&, std::span<const std::size_t>,
                                      const std::optional<volumes::Slice>&);
template Picture picture_of_supports_at(const Space&, const Point&,
                                        const std::optional<volumes::Slice>&);
template Picture picture_of_functions(const volumes::Space&, std::span<const std::size_t>,
                                      const std::optional<volumes::Slice>&);
template Picture picture_of_supports_at(const volumes::Space&, const volumes::Point&,
                                        const std::optional<volumes::Slice>&);

}  // namespace eglr
