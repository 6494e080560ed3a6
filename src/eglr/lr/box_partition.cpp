#include <algorithm>
#include <iterator>
#include <map>
#include <utility>
#include <vector>

#include "eglr/lr/mesh.hpp"

namespace eglr {

namespace {

/// A vertical line that sweeps from left to right, knowing which boxes it is inside.
class Sweep {
 public:
  explicit Sweep(const Mesh& mesh) {
    for (const auto& [y, track] : mesh.tracks(Axis::y)) {
      for (const Meshline& line : track) {
        ends_[line.span.low].starting.push_back(y);
        ends_[line.span.high].stopping.push_back(y);
      }
    }
  }

  /// Moves to the next vertical lines, and calls `close` on each box that ends there.
  template <class Close>
  void pass(const Dyadic& x, const std::vector<Meshline>& walls, const Close& close) {
    for (const Meshline& wall : walls) {
      for (auto floor = floors_.lower_bound(wall.span.low);
           floor != floors_.end() && floor->first < wall.span.high; ++floor) {
        close(Box{{floor->second, x}, {floor->first, std::next(floor)->first}});
        floor->second = x;
      }
    }
    const Ends& ends = ends_[x];
    for (const Dyadic& y : ends.starting) floors_.try_emplace(y, x);
    for (const Dyadic& y : ends.stopping) {
      // A line that stops and starts only changes its multiplicity.
      if (!std::ranges::binary_search(ends.starting, y)) floors_.erase(y);
    }
  }

 private:
  struct Ends {
    std::vector<Dyadic> starting;
    std::vector<Dyadic> stopping;
  };

  std::map<Dyadic, Ends> ends_;
  // The horizontal lines under the sweep, each with the left edge of the box above it.
  std::map<Dyadic, Dyadic> floors_;
};

}  // namespace

std::vector<Box> Mesh::boxes() const {
  std::vector<Box> boxes;
  Sweep sweep(*this);
  for (const auto& [x, walls] : tracks_.x) {
    sweep.pass(x, walls, [&](Box box) { boxes.push_back(std::move(box)); });
  }
  std::ranges::sort(boxes);
  return boxes;
}

std::size_t Mesh::box_count(std::size_t enough) const {
  std::size_t count = 0;
  Sweep sweep(*this);
  for (const auto& [x, walls] : tracks_.x) {
    sweep.pass(x, walls, [&](const Box&) { ++count; });
    if (count > enough) break;
  }
  return count;
}

}  // namespace eglr
