#include <algorithm>
#include <bit>
#include <cstdint>
#include <iterator>
#include <ranges>
#include <utility>
#include <vector>

#include "eglr/base/csr_array.hpp"
#include "eglr/base/large_vector.hpp"
#include "eglr/mesh.hpp"

namespace eglr {

namespace {

/// Some of the ticks below `count`, which itself always counts as a member.
class TickSet {
 public:
  explicit TickSet(Tick count) : words_((count / bits) + 1) { flip(count); }

  void flip(Tick tick) { words_[tick / bits] ^= std::uint64_t{1} << (tick % bits); }

  [[nodiscard]] Tick first_from(Tick tick) const {
    while (words_[tick / bits] >> (tick % bits) == 0) tick += bits - (tick % bits);
    return tick + static_cast<Tick>(std::countr_zero(words_[tick / bits] >> (tick % bits)));
  }

 private:
  static constexpr Tick bits = 64;
  std::vector<std::uint64_t> words_;
};

/// A vertical line that sweeps from left to right, knowing which boxes it is inside.
class Sweep {
 public:
  Sweep(const Mesh& mesh, const PerAxis<Ticks>& ticks)
      : width_(ticks.x.count()), height_(ticks.y.count()) {
    for (const auto& [at, track] : mesh.tracks(Axis::x)) {
      const Tick x = ticks.x.of(at);
      for (const Meshline& wall : track) walls_.emplace_back(x, ticks.y.of(wall.span));
    }
    std::vector<PerAxis<Tick>> ends;
    for (const auto& [at, track] : mesh.tracks(Axis::y)) {
      const Tick y = ticks.y.of(at);
      for (std::size_t k = 0; k < track.size(); ++k) {
        const auto& [low, high] = track[k].span;
        // A line that stops and starts only changes its multiplicity.
        if (k == 0 || track[k - 1].span.high != low) ends.push_back({ticks.x.of(low), y});
        if (k + 1 == track.size() || track[k + 1].span.low != high)
          ends.push_back({ticks.x.of(high), y});
      }
    }
    ends_ = CsrArray(width_, [&](const auto& add) {
      for (const auto& [x, y] : ends) add(x, y);
    });
  }

  /// Calls `close` on each box, by right edge and from below, until it returns false.
  template <class Close>
  void run(const Close& close) const {
    // The horizontal lines under the sweep, each with the left edge of the box above it.
    TickSet floors(height_);
    std::vector<Tick> left(height_);
    auto wall = walls_.begin();
    for (Tick x = 0; x < width_; ++x) {
      for (; wall != walls_.end() && wall->first == x; ++wall) {
        for (Tick floor = floors.first_from(wall->second.low); floor < wall->second.high;) {
          const Tick bottom = std::exchange(floor, floors.first_from(floor + 1));
          if (!close(TickBox{{std::exchange(left[bottom], x), x}, {bottom, floor}})) return;
        }
      }
      for (const Tick y : ends_[x]) {
        floors.flip(y);
        left[y] = x;
      }
    }
  }

 private:
  Tick width_;
  Tick height_;
  std::vector<std::pair<Tick, TickInterval>> walls_;
  /// For each x, the horizontal lines that start or stop there.
  CsrArray ends_;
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
  std::vector<TickBox> boxes;
  boxes.reserve(std::size_t{8} * (ticks.x.count() + ticks.y.count()));
  Sweep(*this, ticks).run([&](const TickBox& box) {
    boxes.push_back(box);
    return true;
  });
  counting_sort(boxes, ticks.x.count(), [](const TickBox& box) { return box.x.low; });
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
