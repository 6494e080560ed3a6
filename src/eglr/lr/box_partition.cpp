#include <map>
#include <numeric>
#include <unordered_map>
#include <utility>
#include <vector>

#include "eglr/lr/mesh.hpp"

namespace eglr {

namespace {

/// A vertical line that sweeps from left to right, knowing which boxes it is inside.
class Sweep {
 public:
  /// A box that has just ended.
  struct Closed {
    /// The position of its left edge among the vertical tracks.
    std::size_t left;
    const Dyadic* bottom;
    const Dyadic* top;
  };

  explicit Sweep(const Mesh& mesh) {
    for (const auto& [y, track] : mesh.tracks(Axis::y)) {
      for (std::size_t k = 0; k < track.size(); ++k) {
        const auto& [low, high] = track[k].span;
        // A line that stops and starts only changes its multiplicity.
        if (k == 0 || track[k - 1].span.high != low) ends_[low].starting.push_back(&y);
        if (k + 1 == track.size() || track[k + 1].span.low != high) {
          ends_[high].stopping.push_back(&y);
        }
      }
    }
  }

  /// Moves to the next vertical lines, and calls `close` on each box that ends there, from below.
  template <class Close>
  void pass(const Dyadic& x, const std::vector<Meshline>& walls, const Close& close) {
    for (const Meshline& wall : walls) {
      for (auto floor = floors_.lower_bound(&wall.span.low);
           floor != floors_.end() && *floor->first < wall.span.high;) {
        auto& [bottom, left] = *floor++;
        close(Closed{std::exchange(left, passed_), bottom, floor->first});
      }
    }
    if (const auto ends = ends_.find(x); ends != ends_.end()) {
      for (const Dyadic* y : ends->second.starting) floors_.emplace(y, passed_);
      for (const Dyadic* y : ends->second.stopping) floors_.erase(y);
    }
    ++passed_;
  }

 private:
  struct Ends {
    std::vector<const Dyadic*> starting;
    std::vector<const Dyadic*> stopping;
  };
  struct ByValue {
    bool operator()(const Dyadic* a, const Dyadic* b) const { return *a < *b; }
  };

  std::unordered_map<Dyadic, Ends> ends_;
  // The horizontal lines under the sweep, each with the left edge of the box above it.
  std::map<const Dyadic*, std::size_t, ByValue> floors_;
  std::size_t passed_ = 0;
};

}  // namespace

std::vector<Box> Mesh::boxes() const {
  std::vector<const Dyadic*> edges;
  std::vector<std::pair<Sweep::Closed, const Dyadic*>> with_right_edges;
  std::vector<std::size_t> next(tracks_.x.size() + 1);
  Sweep sweep(*this);
  for (const auto& [x, walls] : tracks_.x) {
    edges.push_back(&x);
    sweep.pass(x, walls, [&](const Sweep::Closed& box) {
      with_right_edges.emplace_back(box, edges.back());
      ++next[box.left + 1];
    });
  }
  // They came by right edge and from below, so dealing them out by left edge sorts them.
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Box> boxes(with_right_edges.size());
  for (const auto& [box, right] : with_right_edges) {
    boxes[next[box.left]++] = {{*edges[box.left], *right}, {*box.bottom, *box.top}};
  }
  return boxes;
}

std::size_t Mesh::box_count(std::size_t enough) const {
  std::size_t count = 0;
  Sweep sweep(*this);
  for (const auto& [x, walls] : tracks_.x) {
    sweep.pass(x, walls, [&](const Sweep::Closed&) { ++count; });
    if (count > enough) break;
  }
  return count;
}

}  // namespace eglr
