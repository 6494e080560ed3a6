#include <fmt/format.h>

#include <optional>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

/// A knot line across which a function is less smooth than the mesh allows.
template <std::size_t Axes>
std::optional<WallOf<Axes>> line_off_the_mesh(const SupportIndex<Axes>& support_index,
                                              Index function) {
  const GridOf<Axes>& grid = support_index.grid();
  const nd::TickBox<Axes> support = support_index.support(function);
  for (const Axis axis : all_axes<Axes>) {
    const auto knots = support_index.knots(function, axis);
    std::size_t repeats = 0;
    for (std::size_t k = 0; k < knots.size(); ++k) {
      repeats = k > 0 && knots[k] == knots[k - 1] ? repeats + 1 : 0;
      if (grid.covers(axis, knots[k], support, repeats)) continue;
      return Shapes<Axes>::wall(axis, grid.value(axis, knots[k]), grid.value(support),
                                static_cast<int>(repeats) + 1);
    }
  }
  return std::nullopt;
}

}  // namespace

template <std::size_t Axes>
BasicVerdict<Axes> in_spline_space(const SupportIndex<Axes>& support_index) {
  const auto stray = support_index.workers().find_first(
      support_index.function_count(),
      [&](Index function) { return line_off_the_mesh(support_index, function).has_value(); });
  if (!stray) return {};
  const nd::Spline<Axes> spline = support_index.table().spline(*stray);
  const WallOf<Axes> wall = line_off_the_mesh(support_index, *stray).value();
  return BasicVerdict<Axes>::failing(
      {.summary = fmt::format("{} is not in the spline space: it needs {} with multiplicity {}",
                              to_string(spline), to_string(wall), wall.multiplicity),
       .lines = {wall},
       .functions = {spline}});
}

template <std::size_t Axes>
BasicVerdict<Axes> dimension(std::size_t of_space, std::size_t of_span,
                             const BasicVerdict<Axes>& in_space) {
  if (of_space == of_span) return in_space;
  return BasicVerdict<Axes>::failing(
      {.summary = fmt::format("the spline space has dimension {}, but the functions span {}",
                              of_space, of_span)});
}

template BasicVerdict<2> in_spline_space(const SupportIndex<2>&);
template BasicVerdict<3> in_spline_space(const SupportIndex<3>&);
template BasicVerdict<2> dimension(std::size_t, std::size_t, const BasicVerdict<2>&);
template BasicVerdict<3> dimension(std::size_t, std::size_t, const BasicVerdict<3>&);

}  // namespace eglr::verify
