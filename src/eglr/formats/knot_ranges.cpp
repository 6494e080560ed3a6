// The values of two neighbouring ends that suit all knots between them form a convex polygon. A
// pass upwards narrows each end's range to what those before it allow, and a pass downwards
// chooses.

#include "eglr/formats/knot_ranges.hpp"

#include <algorithm>
#include <ranges>
#include <span>

#include "eglr/numbers/decimal.hpp"

namespace eglr {

namespace {

/// The values of a group's two ends.
using Ends = BasicInterval<Rational>;

Rational value_at(const Ends& ends, const Rational& share) {
  return ends.low + (share * ends.length());
}

Rational share_in(std::span<const KnotRange> group, const KnotRange& knot) {
  return (knot.place - group.front().place) / (group.back().place - group.front().place);
}

/// The part of a convex polygon on which the value at `share` is not beyond `bound` on that side.
std::vector<Ends> clipped(const std::vector<Ends>& polygon, const Rational& share, Side side,
                          const Rational& bound) {
  const auto excess = [&](const Ends& corner) {
    return (value_at(corner, share) - bound) * (side == Side::high ? 1 : -1);
  };
  std::vector<Ends> kept;
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Ends& from = polygon[k];
    const Ends& to = polygon[(k + 1) % polygon.size()];
    const Rational here = excess(from);
    const Rational there = excess(to);
    if (here.sign() <= 0) kept.push_back(from);
    if (here.sign() * there.sign() >= 0) continue;
    const Rational way = here / (here - there);
    kept.push_back({value_at({from.low, to.low}, way), value_at({from.high, to.high}, way)});
  }
  return kept;
}

/// Narrows the range of the group's last knot. False if no values suit the group.
bool narrow_last(std::span<KnotRange> group) {
  const auto& first = group.front().range;
  auto& last = group.back().range;
  std::vector<Ends> polygon{{first.low, last.low},
                            {first.high, last.low},
                            {first.high, last.high},
                            {first.low, last.high}};
  for (const KnotRange& knot : group.subspan(1, group.size() - 2)) {
    for (const Side side : both_sides)
      polygon = clipped(polygon, share_in(group, knot), side, knot.range[side]);
    if (polygon.empty()) return false;
  }
  const auto [least, most] = std::ranges::minmax(polygon, {}, &Ends::high);
  last = {least.high, most.high};
  return true;
}

KnotRange& furthest_off(std::span<KnotRange> group) {
  const auto excess = [&](const KnotRange& knot) {
    const Rational value =
        value_at({group.front().liked, group.back().liked}, share_in(group, knot));
    return std::max(knot.range.low - value, value - knot.range.high);
  };
  return *std::ranges::max_element(group.subspan(1, group.size() - 2), {}, excess);
}

/// Needs a value of the last knot from its narrowed range.
Rational first_value(std::span<const KnotRange> group, const Rational& last) {
  BasicInterval<Rational> range = group.front().range;
  for (const KnotRange& knot : group.subspan(1, group.size() - 2)) {
    const Rational share = share_in(group, knot);
    const auto needed = [&](const Rational& value) {
      return (value - (share * last)) / (1 - share);
    };
    range = intersection(range, {needed(knot.range.low), needed(knot.range.high)});
  }
  return liked_or_short(group.front().liked, range);
}

}  // namespace

Rational liked_or_short(const Rational& liked, const BasicInterval<Rational>& range) {
  if (range.low <= liked && liked <= range.high) return liked;
  if (range.low == range.high) return range.low;
  return rounded_to((range.low + range.high) / 2, power_of_ten(leading_place(range.length())));
}

std::vector<Rational> values_within(std::vector<KnotRange> knots) {
  const auto group = [&](std::size_t first, std::size_t last) {
    return std::span(knots).subspan(first, last - first + 1);
  };
  std::vector<std::size_t> ends{0};
  while (ends.back() + 1 < knots.size()) {
    std::size_t last = ends.back() + 1;
    while (!knots[last].is_end) ++last;
    if (narrow_last(group(ends.back(), last))) {
      ends.push_back(last);
    } else {
      furthest_off(group(ends.back(), last)).is_end = true;
    }
  }

  std::vector<Rational> values(knots.size());
  values.back() = liked_or_short(knots.back().liked, knots.back().range);
  for (std::size_t k = ends.size() - 1; k > 0; --k) {
    const auto between = group(ends[k - 1], ends[k]);
    const Ends chosen{first_value(between, values[ends[k]]), values[ends[k]]};
    for (std::size_t i = ends[k - 1]; i < ends[k]; ++i)
      values[i] = value_at(chosen, share_in(between, knots[i]));
  }
  return values;
}

}  // namespace eglr
