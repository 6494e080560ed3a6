#include "eglr/marking/edge.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

namespace eglr::marking {

Edge::Edge(const Corner& from, const Corner& to) : from_(from), to_(to) {
  for (const Axis axis : both_axes) {
    extent_[axis] = {std::min(from[axis], to[axis]), std::max(from[axis], to[axis])};
  }
  const WholeBox whole(extent_);
  const auto& [x, y] = whole.sides;
  const bool falls = from.y != to.y && (from.x < to.x) != (from.y < to.y);
  const Integer a = y.length();
  const Integer b = falls ? x.length() : -x.length();
  line_ = {a * whole.denominator, b * whole.denominator,
           -((a * x.low) + (b * (falls ? y.high : y.low)))};
  const Integer common = gcd(gcd(line_[0], line_[1]), line_[2]);
  for (Integer& coefficient : line_) coefficient = floor_divide(coefficient, common);
}

// Two convex sets are apart just if an axis or the edge's own line parts them.
bool Edge::passes(const Box& box, const WholeBox& whole, Sides sides) const {
  const int b_sign = line_[1].sign();
  if (line_[0].sign() == 0 || b_sign == 0) {
    const Axis along = b_sign == 0 ? Axis::y : Axis::x;
    const Axis across = other(along);
    return overlaps(extent_[along], box[along]) &&
           (sides == Sides::count ? contains(box[across], extent_[across])
                                  : overlaps(box[across], extent_[across]));
  }
  const auto& [x, y] = whole.sides;
  return overlaps(extent_, box) &&
         side_of(x.low, b_sign > 0 ? y.low : y.high, whole.denominator) < 0 &&
         side_of(x.high, b_sign > 0 ? y.high : y.low, whole.denominator) > 0;
}

Interval Edge::range_within(const Box& box, Axis axis) const {
  const Axis across = other(axis);
  if (contains(box[across], extent_[across])) return intersection(extent_[axis], box[axis]);
  const Coordinate slope = (to_[axis] - from_[axis]) / (to_[across] - from_[across]);
  const auto [low, high] = intersection(extent_[across], box[across]);
  const Coordinate first = from_[axis] + ((low - from_[across]) * slope);
  const Coordinate second = from_[axis] + ((high - from_[across]) * slope);
  return intersection({std::min(first, second), std::max(first, second)}, box[axis]);
}

std::vector<Edge> without_retraced(const std::vector<Edge>& edges) {
  std::vector<std::size_t> order(edges.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t k) -> const auto& { return edges[k].line(); });

  std::vector<std::vector<Edge>> kept(edges.size());
  for (auto first = order.begin(); first != order.end();) {
    const auto last = std::find_if(
        first, order.end(), [&](std::size_t k) { return edges[k].line() != edges[*first].line(); });
    std::vector<std::pair<Corner, std::size_t>> ends;
    for (const std::size_t k : std::span(first, last)) {
      ends.emplace_back(edges[k].from(), k);
      ends.emplace_back(edges[k].to(), k);
    }
    // Along a line, each end changes the number of edges from even to odd or back.
    std::ranges::sort(ends);
    for (std::size_t i = 0; i < ends.size(); i += 2) {
      const auto& [from, k] = ends[i];
      const auto& [to, other_k] = ends[i + 1];
      if (from != to) kept[k].push_back(k == other_k ? edges[k] : Edge(from, to));
    }
    first = last;
  }
  std::vector<Edge> result;
  for (const auto& parts : kept) result.insert(result.end(), parts.begin(), parts.end());
  return result;
}

}  // namespace eglr::marking
