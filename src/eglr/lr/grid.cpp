#include "eglr/lr/grid.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace eglr {

Grid::Grid(const Mesh& mesh, const Workers& workers, PerAxis<std::vector<Coordinate>> further)
    : GridBase(mesh, workers, mesh.ticks(std::move(further))) {
  for (const Axis axis : both_axes) collect_runs(axis);
  boxes_ = mesh.boxes_in(all_ticks());
  find_neighbours();
}

void Grid::collect_runs(Axis axis) {
  runs_[axis].resize(static_cast<std::size_t>(mesh().degree()[axis]) + 2);
  for (const auto& [at, track] : mesh().tracks(axis)) {
    for (const Meshline& line : track) {
      const Run run{ticks(axis).of(at), ticks(other(axis)).of(line.span)};
      for (std::size_t bound = 0; std::cmp_less(bound, line.multiplicity); ++bound) {
        std::vector<Run>& sorted = runs_[axis][bound].sorted;
        if (!sorted.empty() && sorted.back().at == run.at &&
            sorted.back().span.high == run.span.low) {
          sorted.back().span.high = run.span.high;
        } else {
          sorted.push_back(run);
        }
      }
    }
  }
  for (auto& [sorted, starts] : runs_[axis]) {
    starts.resize(ticks(axis).count() + 1);
    for (const Run& run : sorted) ++starts[run.at + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
  }
}

void Grid::find_neighbours() {
  // Dealing out keeps the order: the boxes come by left edge, and then those lists by lower edge.
  starting_.y = CsrArray(ticks(Axis::y).count(), [&](const auto& add) {
    for (Index box = 0; box < boxes_.size(); ++box) add(boxes_[box].y.low, box);
  });
  starting_.x = CsrArray(ticks(Axis::x).count(), [&](const auto& add) {
    for (const Index box : starting_.y.items()) add(boxes_[box].x.low, box);
  });

  beyond_ = large_vector<BasicBox<Index>>(boxes_.size());
  for (const Axis axis : both_axes) {
    // Taken along the lines, the first neighbour on each line only ever moves on.
    const auto items = starting_[axis].items();
    const auto begin_of = [&](Tick at) {
      return static_cast<Index>(starting_[axis][at].data() - items.data());
    };
    std::vector<Index> first;
    for (Tick at = 0; at <= last_tick(axis); ++at) first.push_back(begin_of(at));
    const auto edge_of = [&](Index place) { return boxes_[items[place]][other(axis)]; };
    for (const Index box : starting_[other(axis)].items()) {
      const Tick at = boxes_[box][axis].high;
      if (at == last_tick(axis)) continue;
      const TickInterval& edge = boxes_[box][other(axis)];
      while (edge_of(first[at]).high <= edge.low) ++first[at];
      Index last = first[at];
      while (edge_of(last).high < edge.high) ++last;
      beyond_[box][axis] = {first[at], last + 1};
    }
  }
}

Index Grid::box_at(const PerAxis<Tick>& point) const {
  for (Tick left = point.x;; --left) {
    const auto column = starting_.x[left];
    const auto next = std::ranges::partition_point(
        column, [&](Index box) { return boxes_[box].y.high <= point.y; });
    if (next != column.end() && boxes_[*next].y.low <= point.y) return *next;
  }
}

// Each box is reached once: from the box just left of its lowest corner within the region or, on
// the region's left edge, from the box just below that corner.
[[gnu::flatten]] void Grid::find_overlapping(const TickBox& region,
                                             std::vector<Index>& found) const {
  found.assign(1, box_at({region.x.low, region.y.low}));
  while (boxes_[found.back()].y.high < region.y.high) {
    found.push_back(*std::ranges::partition_point(beyond(found.back(), Axis::y), [&](Index box) {
      return boxes_[box].x.high <= region.x.low;
    }));
  }
  for (std::size_t k = 0; k < found.size(); ++k) {
    const TickBox& from = boxes_[found[k]];
    if (from.x.high >= region.x.high) continue;
    for (const Index box : beyond(found[k], Axis::x)) {
      const Tick corner = std::max(boxes_[box].y.low, region.y.low);
      if (from.y.low <= corner && corner < std::min(boxes_[box].y.high, region.y.high)) {
        found.push_back(box);
      }
    }
  }
}

}  // namespace eglr
