// The lines that cross the whole domain are those of the start, and some that halving made. So each
// gap between them has a depth: how often its root was halved to give it. A box is halved as often
// on the axis that is cut first as on the other, or once more. Depths are raised until that holds
// of every box and the gaps join up into roots.

#include "eglr/engines/start_search.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "eglr/lr/side_memo.hpp"
#include "eglr/lr/start.hpp"

namespace eglr {

namespace {

using Depths = std::vector<std::int64_t>;

/// The gaps of one axis.
class Gaps {
 public:
  explicit Gaps(const Knots& lines)
      : lines_(lines), edges_(edges_of(lines)), depths_(edges_.size() - 1) {}

  [[nodiscard]] std::int64_t depth(std::size_t gap) const { return depths_[gap]; }

  /// Says if that changed anything.
  bool raise(std::size_t gap, std::int64_t depth) {
    return std::exchange(depths_[gap], std::max(depths_[gap], depth)) < depth;
  }

  /// Joins the gaps into small roots, raising depths to fit, and returns the start's knots.
  std::optional<Knots> join() {
    // For each gap, where its root would end if it began there and the rest can be joined too.
    std::vector<std::optional<std::size_t>> ends(edges_.size());
    ends.back() = depths_.size();
    for (std::size_t first = depths_.size(); first-- > 0;) {
      for (Coordinate length = (edges_[first + 1] - edges_[first]).shifted(depths_[first]);
           !ends[first] && edges_[first] + length <= edges_.back(); length = length.shifted(1)) {
        const auto end = edge_at(edges_[first] + length);
        if (end && ends[*end] && is_halved_into_gaps(first, *end, 0, false)) ends[first] = end;
      }
    }
    if (!ends.front()) return std::nullopt;
    Knots knots{edges_.front()};
    for (std::size_t first = 0; first < depths_.size(); first = *ends[first]) {
      is_halved_into_gaps(first, *ends[first], 0, true);
      const auto copies = std::ranges::equal_range(lines_, edges_[*ends[first]]);
      knots.insert(knots.end(), copies.begin(), copies.end());
    }
    return knots;
  }

 private:
  [[nodiscard]] std::optional<std::size_t> edge_at(const Coordinate& at) const {
    const auto edge = std::ranges::lower_bound(edges_, at);
    if (edge == edges_.end() || *edge != at) return std::nullopt;
    return static_cast<std::size_t>(edge - edges_.begin());
  }

  bool is_halved_into_gaps(std::size_t first, std::size_t end, std::int64_t depth, bool raises) {
    if (first + 1 == end) {
      if (raises) raise(first, depth);
      return depth >= depths_[first];
    }
    const auto middle = edge_at(midpoint({edges_[first], edges_[end]}));
    return middle && std::ranges::equal_range(lines_, edges_[*middle]).size() == 1 &&
           is_halved_into_gaps(first, *middle, depth + 1, raises) &&
           is_halved_into_gaps(*middle, end, depth + 1, raises);
  }

  Knots lines_;
  Knots edges_;
  Depths depths_;
};

/// A box's gaps, and how much more often it is halved within them on the first axis.
struct Lean {
  PerAxis<std::size_t> gap;
  std::int64_t excess = 0;

  friend auto operator<=>(const Lean&, const Lean&) = default;
};

std::optional<std::set<Lean>> leans_of(const Roots& cells, const PerAxis<Ticks>& ticks,
                                       std::span<const TickBox> boxes, Axis first) {
  // A side's gap, and the share of it that it takes.
  using Place = std::pair<std::size_t, Coordinate>;
  auto places = per_axis<2>([&](Axis axis) { return SideMemo<Place>(ticks[axis]); });
  std::set<Lean> leans;
  for (const TickBox& box : boxes) {
    Lean lean;
    for (const Axis axis : both_axes) {
      const auto& [gap, share] = places[axis].of(box[axis], [&] {
        const Interval side = ticks[axis].value(box[axis]);
        return Place{cells.index_at(axis, side.low), cells.share(axis, side)};
      });
      if (share != Coordinate(1, share.twos())) return std::nullopt;
      lean.gap[axis] = gap;
      lean.excess += axis == first ? -share.twos() : share.twos();
    }
    leans.insert(lean);
  }
  return leans;
}

}  // namespace

std::optional<Start> finest_start(const Mesh& mesh, const PerAxis<Ticks>& ticks,
                                  std::span<const TickBox> boxes, Variant variant) {
  const Axis first = variant == Variant::horizontal ? Axis::y : Axis::x;
  const Axis second = other(first);
  const Start lines = full_lines_of(mesh);
  const auto leans = leans_of(Roots(lines), ticks, boxes, first);
  if (!leans) return std::nullopt;

  PerAxis<Gaps> gaps{Gaps(lines.x), Gaps(lines.y)};
  // Depths only rise, and a root that outgrows the domain ends the search.
  while (true) {
    const PerAxis<std::optional<Knots>> knots{gaps.x.join(), gaps.y.join()};
    if (!knots.x || !knots.y) return std::nullopt;
    bool is_raised = false;
    for (const auto& [gap, excess] : *leans) {
      is_raised |= gaps[first].raise(gap[first], gaps[second].depth(gap[second]) - excess);
      is_raised |= gaps[second].raise(gap[second], gaps[first].depth(gap[first]) + excess - 1);
    }
    if (!is_raised) return Start{*knots.x, *knots.y};
  }
}

}  // namespace eglr
