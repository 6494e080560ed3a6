#include <fmt/format.h>
#include <fmt/ranges.h>

#include "eglr/basics.hpp"
#include "eglr/numbers/short_text.hpp"
#include "eglr/operators.hpp"
#include "eglr/pictures.hpp"

namespace eglr {

Picture picture_of_functions(const Space& space, std::span<const std::size_t> positions) {
  using Style = Highlight::Style;
  Picture picture{space.mesh(), fmt::format("the supports of {} functions", positions.size())};
  for (const std::size_t position : positions) {
    if (position >= space.function_list().size()) {
      throw InputError(fmt::format("there is no function {}: the mesh has {}, counted from 0",
                                   position, space.function_list().size()));
    }
    const auto [spline, weight] = space.function_list()[position];
    picture.highlights.push_back({support(spline), Style::tinted});
    picture.notes.push_back(
        fmt::format("#{}: {}, weight {}", position, to_string(spline), short_text(weight)));
    if (positions.size() > 1) continue;
    picture.title = fmt::format("the support and knot lines of function {}", position);
    for (const Axis axis : both_axes) {
      for (const Coordinate& knot : spline[axis]) {
        const Meshline line{axis, knot, support(spline)[other(axis)]};
        picture.highlights.push_back({line.extent(), Style::solid});
      }
    }
  }
  return picture;
}

Picture picture_of_supports_at(const Space& space, const Point& point) {
  const std::vector<std::size_t> positions = functions_at(space, point);
  Picture picture{space.mesh(),
                  fmt::format("the {} supports over {}", positions.size(), to_string(point)),
                  {fmt::format("functions {}", fmt::join(positions, ", "))}};
  for (const std::size_t position : positions) {
    picture.highlights.push_back(
        {support(space.function_list()[position].spline), Highlight::Style::outline});
  }
  for (const Box& box : space.mesh().boxes()) {
    if (holds(box, point, space.mesh().domain())) picture.highlights.push_back({box});
  }
  return picture;
}

}  // namespace eglr
