#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <optional>
#include <utility>

#include "eglr/lr/start.hpp"
#include "eglr/numbers/short_text.hpp"
#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

/// A line of full multiplicity in the start parts the space, and no grading reaches across it.
template <class AnyMesh>
bool parts_the_space(const AnyMesh& mesh, Axis axis, const Coordinate& at) {
  return mesh.start() &&
         std::ssize(std::ranges::equal_range((*mesh.start())[axis], at)) > mesh.degree()[axis];
}

template <std::size_t Axes>
Coordinate worst_ratio_of_roots(const MeshOf<Axes>& mesh) {
  Coordinate worst = 1;
  for (const Axis axis : all_axes<Axes>) {
    const Knots edges = edges_of((*mesh.start())[axis]);
    for (std::size_t k = 1; k + 1 < edges.size(); ++k) {
      if (parts_the_space(mesh, axis, edges[k])) continue;
      const Coordinate ratio = (edges[k + 1] - edges[k]) / (edges[k] - edges[k - 1]);
      worst = std::max({worst, ratio, 1 / ratio});
    }
  }
  return worst;
}

}  // namespace

template <std::size_t Axes>
BasicVerdict<Axes> a2(const GridOf<Axes>& grid, const BoxSizes<Axes>& sizes,
                      BasicReport<Axes>& report) {
  const auto& mesh = grid.mesh();
  std::vector<Coordinate> measures;
  for (const auto& [sides, box] : sizes.all())
    measures.push_back(
        std::accumulate(sides.begin(), sides.end(), Coordinate(1), std::multiplies()));
  // For each size, the latest other size that was no worse beside it than the worst so far.
  std::vector<Index> harmless(measures.size());
  std::iota(harmless.begin(), harmless.end(), 0);
  const Coordinate bound = (mesh.start() ? worst_ratio_of_roots<Axes>(mesh) : 1).shifted(Axes);
  Coordinate worst = 1;
  std::optional<std::pair<Index, Index>> uneven;  // the larger and the smaller
  const auto is_parting = per_axis<Axes>([&](Axis axis) {
    std::vector<bool> by_tick;
    for (const Coordinate& at : grid.ticks(axis).values())
      by_tick.push_back(parts_the_space(mesh, axis, at));
    return by_tick;
  });
  const auto compare = [&](Index box, Axis axis, Index neighbour) {
    const Index size = sizes.of_box(box);
    const Index next_size = sizes.of_box(neighbour);
    const Coordinate& own = measures[size];
    const Coordinate& next = measures[next_size];
    if (is_parting[axis][grid.boxes()[box][axis].high]) {
      report.a2_left_out =
          std::max({report.a2_left_out.value_or(1), ratio(own, next), ratio(next, own)});
      return;
    }
    if (size == next_size || harmless[size] == next_size) return;
    const auto& [smaller, larger] = std::minmax(own, next);
    if (larger <= worst * smaller) {
      harmless[size] = next_size;
      return;
    }
    worst = larger / smaller;
    if (uneven || worst <= bound) return;
    uneven = own > next ? std::pair(box, neighbour) : std::pair(neighbour, box);
  };
  for (Index box = 0; box < grid.boxes().size(); ++box) {
    for (const Axis axis : all_axes<Axes>) {
      for (const Index neighbour : grid.beyond(box, axis)) compare(box, axis, neighbour);
    }
  }
  if (mesh.start()) report.measures[Claim::a2] = {worst, bound};
  if (!uneven) return {};

  const nd::Box<Axes> large = grid.value(grid.boxes()[uneven->first]);
  const nd::Box<Axes> small = grid.value(grid.boxes()[uneven->second]);
  return BasicVerdict<Axes>::failing(
      {.summary = fmt::format("the neighbours {} and {} have {} ratio {}, above {}",
                              to_string(large), to_string(small), Axes == 2 ? "area" : "volume",
                              short_text(ratio(nd::measure(large), nd::measure(small))),
                              short_text(bound)),
       .boxes = {large, small}});
}

template BasicVerdict<2> a2(const GridOf<2>&, const BoxSizes<2>&, BasicReport<2>&);
template BasicVerdict<3> a2(const GridOf<3>&, const BoxSizes<3>&, BasicReport<3>&);

}  // namespace eglr::verify
