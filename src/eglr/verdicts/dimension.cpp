#include <fmt/format.h>

#include <optional>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

/// A knot line across which a function is less smooth than the mesh allows.
template <std::size_t Axes>
std::optional<WallOf<Axes>> line_off_the_mesh(const BasicSurvey<Axes>& survey, Index function) {
  const GridOf<Axes>& grid = survey.grid();
  const nd::TickBox<Axes> support = survey.support(function);
  for (const Axis axis : all_axes<Axes>) {
    const auto knots = survey.knots(function, axis);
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
BasicVerdict<Axes> in_spline_space(const BasicSurvey<Axes>& survey) {
  const auto stray = survey.workers().find_first(survey.function_count(), [&](Index function) {
    return line_off_the_mesh(survey, function).has_value();
  });
  if (!stray) return {};
  const nd::Spline<Axes> spline = survey.table().spline(*stray);
  const WallOf<Axes> wall = line_off_the_mesh(survey, *stray).value();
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

template BasicVerdict<2> in_spline_space(const BasicSurvey<2>&);
template BasicVerdict<3> in_spline_space(const BasicSurvey<3>&);
template BasicVerdict<2> dimension(std::size_t, std::size_t, const BasicVerdict<2>&);
template BasicVerdict<3> dimension(std::size_t, std::size_t, const BasicVerdict<3>&);

}  // namespace eglr::verify
