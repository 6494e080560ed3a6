#include "eglr/verify/grid.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace eglr::verify {

Grid::Grid(const Mesh& mesh, std::span<const Function> functions) : mesh_(&mesh) {
  for (const Axis axis : both_axes) assign_ticks(axis, functions);
  for (const Axis axis : both_axes) collect_runs(axis);
  for (const auto& [x, y] : mesh.boxes()) {
    boxes_.push_back({{tick(Axis::x, x.low), tick(Axis::x, x.high)},
                      {tick(Axis::y, y.low), tick(Axis::y, y.high)}});
  }
  box_index_ = BoxIndex<Tick>(boxes_);
}

void Grid::assign_ticks(Axis axis, std::span<const Function> functions) {
  auto& ticks = ticks_[axis];
  for (const auto& [at, track] : mesh_->tracks(axis)) ticks.try_emplace(at);
  for (const Function& function : functions) {
    for (const Dyadic& knot : function.spline[axis]) ticks.try_emplace(knot);
  }
  auto& values = values_[axis];
  for (const auto& [value, unset] : ticks) values.push_back(value);
  std::ranges::sort(values);
  for (Tick tick = 0; tick < values.size(); ++tick) ticks[values[tick]] = tick;
}

void Grid::collect_runs(Axis axis) {
  runs_[axis].resize(static_cast<std::size_t>(mesh_->degree()[axis]) + 2);
  for (const auto& [at, track] : mesh_->tracks(axis)) {
    for (const Meshline& line : track) {
      const Run run{tick(axis, at),
                    {tick(other(axis), line.span.low), tick(other(axis), line.span.high)}};
      for (std::size_t bound = 0; std::cmp_less(bound, line.multiplicity); ++bound) {
        append_joining(runs_[axis][bound], run);
      }
    }
  }
}

const Run* Grid::run_through(Axis axis, std::size_t bound, const PerAxis<Tick>& point) const {
  const std::vector<Run>& candidates = runs(axis, bound);
  const auto run =
      std::ranges::lower_bound(candidates, std::pair(point[axis], point[other(axis)]), {},
                               [](const Run& each) { return std::pair(each.at, each.span.high); });
  const bool found =
      run != candidates.end() && run->at == point[axis] && run->span.low <= point[other(axis)];
  return found ? &*run : nullptr;
}

void append_joining(std::vector<Run>& runs, const Run& run) {
  if (!runs.empty() && runs.back().at == run.at && runs.back().span.high >= run.span.low) {
    runs.back().span.high = std::max(runs.back().span.high, run.span.high);
  } else {
    runs.push_back(run);
  }
}

}  // namespace eglr::verify
