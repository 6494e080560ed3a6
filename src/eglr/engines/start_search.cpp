// The lines that cross the whole domain are those of the start, and some that halving made. So each
// gap between them has a depth: how often its root was halved to give it. A box is halved at least
// as often on each axis as on the one that is cut next, and at most once more on the first than on
// the last. Depths are raised until that holds of every box and the gaps join up into roots.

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

/// A box's gaps, and how much more often it is halved within them on each axis than on x.
template <std::size_t Axes>
struct Lean {
  PerAxis<std::size_t, Axes> gap;
  PerAxis<std::int64_t, Axes> excess;

  friend auto operator<=>(const Lean&, const Lean&) = default;
};

template <std::size_t Axes>
std::optional<std::set<Lean<Axes>>> leans_of(const BasicRoots<Axes>& cells,
                                             const PerAxis<Ticks, Axes>& ticks,
                                             std::span<const nd::TickBox<Axes>> boxes) {
  // A side's gap, and the share of it that it takes.
  using Place = std::pair<std::size_t, Coordinate>;
  auto places = per_axis<Axes>([&](Axis axis) { return SideMemo<Place>(ticks[axis]); });
  std::set<Lean<Axes>> leans;
  for (const auto& box : boxes) {
    Lean<Axes> lean;
    std::int64_t twos_on_x = 0;
    for (const Axis axis : all_axes<Axes>) {
      const auto& [gap, share] = places[axis].of(box[axis], [&] {
        const Interval side = ticks[axis].value(box[axis]);
        return Place{cells.index_at(axis, side.low), cells.share(axis, side)};
      });
      if (share != Coordinate(1, share.twos())) return std::nullopt;
      if (axis == Axis::x) twos_on_x = share.twos();
      lean.gap[axis] = gap;
      lean.excess[axis] = twos_on_x - share.twos();
    }
    leans.insert(lean);
  }
  return leans;
}

}  // namespace

template <std::size_t Axes>
std::optional<nd::Start<Axes>> finest_start(const MeshOf<Axes>& mesh,
                                            const PerAxis<Ticks, Axes>& ticks,
                                            std::span<const nd::TickBox<Axes>> boxes,
                                            Variant variant) {
  auto cuts = all_axes<Axes>;
  if (variant == Variant::horizontal) std::ranges::reverse(cuts);
  const nd::Start<Axes> lines = full_lines_of(mesh);
  const auto leans = leans_of(BasicRoots<Axes>(lines), ticks, boxes);
  if (!leans) return std::nullopt;

  auto gaps = per_axis<Axes>([&](Axis axis) { return Gaps(lines[axis]); });
  // Depths only rise, and a root that outgrows the domain ends the search.
  while (true) {
    const auto knots = per_axis<Axes>([&](Axis axis) { return gaps[axis].join(); });
    if (!on_every_axis<Axes>([&](Axis axis) { return knots[axis].has_value(); }))
      return std::nullopt;
    bool is_raised = false;
    for (const auto& [gap, excess] : *leans) {
      for (std::size_t turn = 0; turn < Axes; ++turn) {
        const Axis axis = cuts[turn];
        const Axis next = cuts[(turn + 1) % Axes];
        const std::int64_t halvings = gaps[next].depth(gap[next]) + excess[next];
        is_raised |=
            gaps[axis].raise(gap[axis], halvings - excess[axis] - (turn + 1 == Axes ? 1 : 0));
      }
    }
    if (!is_raised) return per_axis<Axes>([&](Axis axis) { return *knots[axis]; });
  }
}

template std::optional<Start> finest_start<2>(const Mesh&, const PerAxis<Ticks>&,
                                              std::span<const TickBox>, Variant);
template std::optional<volumes::Start> finest_start<3>(const volumes::Mesh&,
                                                       const PerAxis<Ticks, 3>&,
                                                       std::span<const volumes::TickBox>, Variant);

}  // namespace eglr
