#include <fmt/format.h>

#include <algorithm>

#include "eglr/lr/start.hpp"
#include "eglr/numbers/short_text.hpp"
#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

/// What A1 bounds, for a box whose longest side is so many times its shortest: in the plane that is
/// diam² / area, as in the paper.
template <std::size_t Axes>
Rational slenderness(const Coordinate& aspect) {
  return Axes == 2 ? aspect + (1 / aspect) : aspect;
}

template <std::size_t Axes>
Coordinate worst_aspect(const nd::Start<Axes>& start) {
  PerAxis<Knots, Axes> lengths;
  for (const Axis axis : all_axes<Axes>) {
    const Knots edges = edges_of(start[axis]);
    for (std::size_t k = 1; k < edges.size(); ++k) lengths[axis].push_back(edges[k] - edges[k - 1]);
  }
  Coordinate worst = 1;
  for (const Axis longer : all_axes<Axes>) {
    for (const Axis shorter : all_axes<Axes>) {
      if (longer == shorter) continue;
      worst =
          std::max(worst, std::ranges::max(lengths[longer]) / std::ranges::min(lengths[shorter]));
    }
  }
  return worst;
}

}  // namespace

template <std::size_t Axes>
BasicVerdict<Axes> a1(const GridOf<Axes>& grid, const BoxSizes<Axes>& sizes,
                      BasicReport<Axes>& report) {
  const auto& start = grid.mesh().start();
  const Coordinate bound = start ? 2 * worst_aspect(*start) : 2;
  Coordinate worst = 1;
  std::optional<std::pair<Index, Coordinate>> slender;
  for (const auto& [sides, box] : sizes.all()) {
    const auto [shortest, longest] = std::ranges::minmax_element(sides);
    if (*longest <= worst * *shortest) continue;
    worst = *longest / *shortest;
    if (!slender && worst > bound) slender = {box, worst};
  }
  if (start) report.measures[Claim::a1] = {slenderness<Axes>(worst), slenderness<Axes>(bound)};
  if (!slender) return {};

  const nd::Box<Axes> box = grid.value(grid.boxes()[slender->first]);
  return BasicVerdict<Axes>::failing(
      {.summary = fmt::format("the box {} has {} = {}, above {}", to_string(box),
                              Axes == 2 ? "diam^2/area" : "longest/shortest side",
                              short_text(slenderness<Axes>(slender->second)),
                              short_text(slenderness<Axes>(bound))),
       .boxes = {box}});
}

template BasicVerdict<2> a1(const GridOf<2>&, const BoxSizes<2>&, BasicReport<2>&);
template BasicVerdict<3> a1(const GridOf<3>&, const BoxSizes<3>&, BasicReport<3>&);

}  // namespace eglr::verify
