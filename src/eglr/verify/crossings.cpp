#include "eglr/verify/crossings.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <utility>

namespace eglr::verify {

Crossings::Crossings(const Grid& grid, Axis axis)
    : grid_(&grid), axis_(axis), starts_(grid.last_tick(other(axis)) + 2) {
  // Where a line rises from an edge, some box has its lower corner.
  std::vector<std::pair<Tick, Tick>> corners;
  for (const TickBox& box : grid.boxes()) corners.emplace_back(box[other(axis)].low, box[axis].low);
  std::ranges::sort(corners);

  // The spare leaves reach everywhere, which ends every search.
  width_ = std::bit_ceil(corners.size() + 1);
  reach_.assign(2 * width_, std::numeric_limits<Tick>::max());
  for (const auto& [edge, at] : corners) {
    reach_[width_ + vertices_.size()] =
        grid.run_through(axis, 0, PerAxis<Tick>::oriented(axis, at, edge))->span.high;
    vertices_.push_back(at);
    ++starts_[edge + 1];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::size_t node = width_ - 1; node > 0; --node) {
    reach_[node] = std::max(reach_[2 * node], reach_[(2 * node) + 1]);
  }
}

std::optional<Tick> Crossings::missing_knot(std::span<const Tick> knots,
                                            const TickInterval& across) const {
  const std::size_t end = starts_[across.low + 1];
  const auto on_edge = std::span(vertices_).first(end).subspan(starts_[across.low]);
  const auto inside = on_edge.end() - std::ranges::upper_bound(on_edge, knots.front());

  for (std::size_t vertex = next_reaching(end - static_cast<std::size_t>(inside), across.high);
       vertex < end && vertices_[vertex] < knots.back();
       vertex = next_reaching(vertex + 1, across.high)) {
    const Tick at = vertices_[vertex];
    const auto listed = static_cast<std::size_t>(std::ranges::count(knots, at));
    if (listed == 0) return at;
    const Run* higher =
        grid_->run_through(axis_, listed, PerAxis<Tick>::oriented(axis_, at, across.low));
    if (higher != nullptr && higher->span.high >= across.high) return at;
  }
  return std::nullopt;
}

std::size_t Crossings::next_reaching(std::size_t from, Tick far_edge) const {
  std::size_t node = width_ + from;
  while (reach_[node] < far_edge) node = (node >> std::countr_one(node)) + 1;
  while (node < width_) node = reach_[2 * node] >= far_edge ? 2 * node : (2 * node) + 1;
  return node - width_;
}

}  // namespace eglr::verify
