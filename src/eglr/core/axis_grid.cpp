#include "eglr/core/axis_grid.hpp"

#include <algorithm>
#include <limits>

namespace eglr::core {

namespace {

constexpr IntervalId no_interval = std::numeric_limits<IntervalId>::max();

/// For each interval, the next of its depth.
std::vector<IntervalId> successors(const AxisGrid& grid) {
  std::vector<IntervalId> next(grid.interval_count(), no_interval);
  for (IntervalId id = 0; id < next.size(); ++id) {
    if (id + 1 < grid.root_count()) next[id] = id + 1;
    const IntervalId low = grid.low_half(id);
    if (low == 0) continue;
    next[low] = low + 1;
    if (next[id] != no_interval && grid.low_half(next[id]) != 0) {
      next[low + 1] = grid.low_half(next[id]);
    }
  }
  return next;
}

}  // namespace

AxisGrid::AxisGrid(std::span<const Coordinate> start, int degree) : degree_(degree) {
  for (const Coordinate& knot : start) {
    if (!values_.empty() && knot == values_.back()) {
      ++copies_.back();
      has_multiple_inner_knot_ = true;
    } else {
      values_.push_back(knot);
      copies_.push_back(1);
    }
  }
  copies_.front() = copies_.back() = degree + 1;
  for (KnotId knot = 0; knot < root_count(); ++knot) nodes_.push_back({{knot, knot + 1}});
}

IntervalId AxisGrid::make_halves(IntervalId id) {
  const auto [low, high] = ends(id);
  const auto knot = static_cast<KnotId>(values_.size());
  values_.push_back((value(low) + value(high)).shifted(-1));
  nodes_.push_back({{low, knot}});
  nodes_.push_back({{knot, high}});
  return nodes_[id].low_half = static_cast<IntervalId>(nodes_.size() - 2);
}

IntervalId AxisGrid::root_at(const Coordinate& at) const {
  const auto inner = std::span(values_).subspan(1, root_count() - 1);
  return static_cast<IntervalId>(std::ranges::upper_bound(inner, at) - inner.begin());
}

// Halves come after their parents, so one sweep counts the pieces and one deals out the places.
std::vector<Tick> AxisGrid::ticks() const {
  std::vector<Tick> pieces(nodes_.size(), 1);
  for (std::size_t id = nodes_.size(); id-- > 0;) {
    if (const IntervalId low = nodes_[id].low_half; low != 0)
      pieces[id] = pieces[low] + pieces[low + 1];
  }
  std::vector<Tick> ticks(values_.size());
  for (IntervalId id = 0; id < nodes_.size(); ++id)
    ticks[ends(id).high] = ticks[ends(id).low] + pieces[id];
  return ticks;
}

Windows::Windows(const AxisGrid& grid, std::span<const Tick> ticks)
    : length_(static_cast<std::size_t>(grid.degree()) + 2) {
  const std::vector<IntervalId> next = successors(grid);
  first_.assign(next.size() + 1, 0);
  for (IntervalId id = 0; id < next.size(); ++id) {
    first_[id + 1] = first_[id] + static_cast<std::uint32_t>(grid.multiplicity(grid.ends(id).low));
  }
  rows_.resize(first_.back());
  knots_.resize(rows_.size() * length_);
  for (IntervalId id = 0; id < next.size(); ++id) {
    for (std::uint32_t window = first_[id]; window < first_[id + 1]; ++window) {
      Tick* knot = &knots_[window * length_];
      Tick* const end = knot + length_;
      knot = std::fill_n(knot, window - first_[id] + 1, ticks[grid.ends(id).low]);
      std::uint8_t rows = 0;
      for (IntervalId row = id; knot != end && row != no_interval; row = next[row], ++rows) {
        const KnotId high = grid.ends(row).high;
        knot = std::fill_n(knot, std::min<std::ptrdiff_t>(grid.multiplicity(high), end - knot),
                           ticks[high]);
      }
      if (knot == end) rows_[window] = rows;
    }
  }
}

}  // namespace eglr::core
