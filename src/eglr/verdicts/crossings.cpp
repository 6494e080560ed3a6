#include "eglr/verdicts/crossings.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace eglr::verify {

// The spare leaves reach everywhere, which ends every search.
Crossings::Crossings(const Grid& grid, Axis axis)
    : grid_(&grid),
      axis_(axis),
      corners_(large_vector<Tick>(grid.boxes().size())),
      width_(std::bit_ceil(corners_.size() + 1)),
      reach_(large_vector(2 * width_, std::numeric_limits<Tick>::max())) {
  grid.workers().for_each(corners_.size(), [&](Index k) {
    const TickBox& box = grid.boxes()[grid.starting(other(axis)).items()[k]];
    corners_[k] = box[axis].low;
    reach_[width_ + k] = grid.run_through(axis, 0, {box.x.low, box.y.low})->span.high;
  });
  for (std::size_t node = width_ - 1; node > 0; --node) {
    reach_[node] = std::max(reach_[2 * node], reach_[(2 * node) + 1]);
  }
}

void Crossings::find_missing(std::span<const Tick> knots, const TickBox& region,
                             std::vector<Tick>& missing) const {
  const TickInterval& across = region[other(axis_)];
  const Lists& starting = grid_->starting(other(axis_));
  const auto boxes = starting[across.low];
  const auto begin = static_cast<std::size_t>(boxes.data() - starting.items().data());
  const auto on_edge = std::span(corners_).subspan(begin, boxes.size());
  const auto inside = std::ranges::upper_bound(on_edge, knots.front()) - on_edge.begin();

  missing.clear();
  auto knot = knots.begin();
  for (std::size_t k = next_reaching(begin + static_cast<std::size_t>(inside), across.high);
       k < begin + boxes.size() && corners_[k] < knots.back();
       k = next_reaching(k + 1, across.high)) {
    const Tick at = corners_[k];
    std::size_t listed = 0;
    for (; *knot <= at; ++knot) listed += *knot == at ? 1U : 0U;
    for (;; ++listed) {
      const Run* run =
          grid_->run_through(axis_, listed, PerAxis<Tick>::oriented(axis_, at, across.low));
      if (run == nullptr || run->span.high < across.high) break;
      missing.push_back(at);
    }
  }
}

std::size_t Crossings::next_reaching(std::size_t from, Tick far_edge) const {
  std::size_t node = width_ + from;
  while (reach_[node] < far_edge) node = (node >> std::countr_one(node)) + 1;
  while (node < width_) node = reach_[2 * node] >= far_edge ? 2 * node : (2 * node) + 1;
  return node - width_;
}

void PlaneCrossings::find_missing(std::span<const Tick> knots, const volumes::TickBox& region,
                                  std::vector<Tick>& missing) const {
  const TickBox across = volumes::section(region, axis_);
  missing.clear();
  auto knot = knots.begin();
  for (Tick at = knots.front() + 1; at < knots.back(); ++at) {
    int lacking = grid_->plane(axis_, at).multiplicity(across);
    for (; *knot <= at; ++knot) lacking -= *knot == at ? 1 : 0;
    if (lacking > 0) missing.insert(missing.end(), static_cast<std::size_t>(lacking), at);
  }
}

}  // namespace eglr::verify
