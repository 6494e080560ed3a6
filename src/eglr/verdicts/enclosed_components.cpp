#include "eglr/verdicts/enclosed_components.hpp"

#include <algorithm>

namespace eglr::verify {

namespace {

/// The cells between the tiles' edges, with those that are closed or flooded.
class Flood {
 public:
  Flood(const std::vector<TickBox>& closed, const PerAxis<Tick>& last) {
    for (const Axis axis : both_axes) {
      std::vector<Tick>& edges = edges_[axis];
      edges = {0, last[axis]};
      for (const TickBox& box : closed) edges.insert(edges.end(), {box[axis].low, box[axis].high});
      std::ranges::sort(edges);
      edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
      count_[axis] = edges.size() - 1;
    }
    is_shut_.resize(count_.x * count_.y);
    for (const TickBox& box : closed) {
      for (std::size_t i = cell_at(Axis::x, box.x.low); edges_.x[i] < box.x.high; ++i) {
        for (std::size_t j = cell_at(Axis::y, box.y.low); edges_.y[j] < box.y.high; ++j)
          is_shut_[(i * count_.y) + j] = true;
      }
    }
  }

  std::vector<PerAxis<Tick>> pockets() {
    for (std::size_t i = 0; i < count_.x; ++i) flood_from({i, 0});
    for (std::size_t j = 0; j < count_.y; ++j) flood_from({0, j});
    std::vector<PerAxis<Tick>> corners;
    for (std::size_t cell = 0; cell < is_shut_.size(); ++cell) {
      if (is_shut_[cell]) continue;
      corners.push_back({edges_.x[cell / count_.y], edges_.y[cell % count_.y]});
      flood_from({cell / count_.y, cell % count_.y});
    }
    return corners;
  }

 private:
  [[nodiscard]] std::size_t cell_at(Axis axis, Tick low) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(edges_[axis], low) -
                                    edges_[axis].begin());
  }

  void flood_from(const PerAxis<std::size_t>& first) {
    for (std::vector pending{first}; !pending.empty();) {
      const auto [i, j] = pending.back();
      pending.pop_back();
      // Below zero, an index wraps round past the count.
      if (i >= count_.x || j >= count_.y || is_shut_[(i * count_.y) + j]) continue;
      is_shut_[(i * count_.y) + j] = true;
      pending.insert(pending.end(), {{i - 1, j}, {i + 1, j}, {i, j - 1}, {i, j + 1}});
    }
  }

  PerAxis<std::vector<Tick>> edges_;
  PerAxis<std::size_t> count_;
  std::vector<bool> is_shut_;
};

}  // namespace

std::vector<PerAxis<Tick>> enclosed_components_of(const volumes::Plane& plane, int bound,
                                                  const PerAxis<Tick>& last) {
  std::vector<TickBox> closed;
  for (const auto& [extent, multiplicity] : plane.tiles()) {
    if (multiplicity > bound) closed.push_back(extent);
  }
  return Flood(closed, last).pockets();
}

}  // namespace eglr::verify
