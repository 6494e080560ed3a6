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

}  // namespace eglr::verify
