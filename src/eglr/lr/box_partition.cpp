#include <algorithm>
#include <iterator>
#include <map>
#include <numeric>
#include <ranges>
#include <utility>
#include <vector>

#include "eglr/base/large_vector.hpp"
#include "eglr/mesh.hpp"

namespace eglr {

namespace {

/// A vertical line that sweeps from left to right, knowing which boxes it is inside.
class Sweep {
 public:
  Sweep(const Mesh& mesh, const PerAxis<Ticks>& ticks) : ends_(ticks.x.count()) {
    for (const auto& [at, track] : mesh.tracks(Axis::x)) {
      for (const Meshline& wall : track) {
        walls_.emplace_back(ticks.x.of(at), ticks.y.of(wall.span));
      }
    }
    for (const auto& [at, track] : mesh.tracks(Axis::y)) {
      const Tick y = ticks.y.of(at);
      for (std::size_t k = 0; k < track.size(); ++k) {
        const auto& [low, high] = track[k].span;
        // A line that stops and starts only changes its multiplicity.
        if (k == 0 || track[k - 1].span.high != low) ends_[ticks.x.of(low)].push_back(y);
        if (k + 1 == track.size() || track[k + 1].span.low != high) {
          ends_[ticks.x.of(high)].push_back(y);
        }
      }
    }
  }

  /// Calls `close` on each box, by right edge and from below, until it returns false.
  template <class Close>
  void run(const Close& close) const {
    // The horizontal lines under the sweep, each with the left edge of the box above it.
    std::map<Tick, Tick> floors;
    auto wall = walls_.begin();
    for (Tick x = 0; x < ends_.size(); ++x) {
      for (; wall != walls_.end() && wall->first == x; ++wall) {
        for (auto floor = floors.lower_bound(wall->second.low);
             floor != floors.end() && floor->first < wall->second.high;) {
          auto& [bottom, left] = *floor++;
          if (!close(TickBox{{std::exchange(left, x), x}, {bottom, floor->first}})) return;
        }
      }
      for (const Tick y : ends_[x]) {
        if (const auto [floor, starts] = floors.try_emplace(y, x); !starts) floors.erase(floor);
      }
    }
  }

 private:
  std::vector<std::pair<Tick, TickInterval>> walls_;
  /// For each x, the horizontal lines that start or stop there.
  std::vector<std::vector<Tick>> ends_;
};

}  // namespace

PerAxis<Ticks> Mesh::ticks(PerAxis<std::vector<Coordinate>> further) const {
  for (const Axis axis : both_axes) {
    if (!std::ranges::is_sorted(further[axis])) std::ranges::sort(further[axis]);
    std::vector<Coordinate> all;
    std::ranges::set_union(further[axis], tracks_[axis] | std::views::keys,
                           std::back_inserter(all));
    further[axis] = std::move(all);
  }
  return {Ticks(std::move(further.x)), Ticks(std::move(further.y))};
}

// Boxes come by right edge and from below, so dealing them out by left edge sorts them.
std::vector<TickBox> Mesh::boxes_in(const PerAxis<Ticks>& ticks) const {
  const Sweep sweep(*this, ticks);
  std::vector<std::size_t> next(ticks.x.count() + 1);
  sweep.run([&](const TickBox& box) {
    ++next[box.x.low + 1];
    return true;
  });
  std::partial_sum(next.begin(), next.end(), next.begin());
  auto boxes = large_vector<TickBox>(next.back());
  sweep.run([&](const TickBox& box) {
    boxes[next[box.x.low]++] = box;
    return true;
  });
  return boxes;
}

std::vector<Box> Mesh::boxes() const {
  const PerAxis<Ticks> own = ticks();
  const std::vector<TickBox> in_ticks = boxes_in(own);
  std::vector<Box> boxes;
  reserve_large(boxes, in_ticks.size());
  for (const TickBox& box : in_ticks) boxes.push_back(value_of(box, own));
  return boxes;
}

std::size_t Mesh::box_count(std::size_t enough) const {
  std::size_t count = 0;
  Sweep(*this, ticks()).run([&](const TickBox&) { return ++count <= enough; });
  return count;
}

}  // namespace eglr
