#include "eglr/marking/outline.hpp"

#include <algorithm>
#include <cstdlib>
#include <span>
#include <tuple>
#include <utility>

namespace eglr::marking {

namespace {

// Sums of products of two lattice coordinates must fit 63 bits.
constexpr int lattice_bits = 29;

/// ⌊value · 2^bits⌋.
Integer floor_of(const Coordinate& value, std::int64_t bits) {
  const std::int64_t twos = value.twos() + bits;
  const Integer whole = twos >= 0 ? value.odd_numerator() << twos : value.odd_numerator() >> -twos;
  return value.is_dyadic() ? whole : floor_divide(whole, value.odd_denominator());
}

BasicInterval<std::int64_t> products(const PerAxis<std::int64_t>& normal,
                                     const BasicBox<std::int64_t>& box) {
  const std::int64_t first = normal.y * box.y.low;
  const std::int64_t second = normal.y * box.y.high;
  return {(normal.x * box.x.low) + std::min(first, second),
          (normal.x * box.x.high) + std::max(first, second)};
}

}  // namespace

Outline::Outline(std::vector<Edge> edges) : edges_(std::move(edges)) {
  if (all().is_short()) return;
  Box extent = edges_.front().extent();
  for (const Edge& edge : edges_) extent = hull(extent, edge.extent());
  bits_ = lattice_bits - 2 - std::max(extent.x.length(), extent.y.length()).floor_log2();
  origin_ = {floor_of(extent.x.low, bits_), floor_of(extent.y.low, bits_)};

  std::vector<LatticePoint> ends;
  for (const Edge& edge : edges_) {
    for (const Corner* end : {&edge.from(), &edge.to()}) {
      ends.push_back({on_lattice(end->x, Axis::x), on_lattice(end->y, Axis::y)});
    }
  }
  bound(all(), ends);
}

// The edges keep well within the clamp, so it moves nothing onto them or off them.
std::int64_t Outline::on_lattice(const Coordinate& at, Axis axis) const {
  const Integer steps = floor_of(at, bits_) - origin_[axis];
  return std::clamp<Integer>(steps, -2, 1 << lattice_bits).to_int64().value_or(0);
}

Outline::LatticeBox Outline::around(const Box& box) const {
  LatticeBox result;
  if (bounds_.empty()) return result;
  for (const Axis axis : both_axes) {
    result[axis] = {on_lattice(box[axis].low, axis), on_lattice(box[axis].high, axis) + 1};
  }
  return result;
}

void Outline::bound(const Run& run, const std::vector<LatticePoint>& ends) {
  if (run.is_short()) return;
  const auto own = std::span(ends).subspan(2 * run.begin, 2 * (run.end - run.begin));
  LatticePoint normal;
  for (std::size_t k = 0; k < own.size(); k += 2) {
    const LatticePoint across{own[k + 1].y - own[k].y, own[k].x - own[k + 1].x};
    if (std::abs(across.x) + std::abs(across.y) > normal.x + std::abs(normal.y)) {
      normal = across.x < 0 ? LatticePoint{-across.x, -across.y} : across;
    }
  }
  const auto cell = [](const LatticePoint& at) {
    return LatticeBox{{at.x, at.x + 1}, {at.y, at.y + 1}};
  };
  Bounds bounds{cell(own.front()), normal, products(normal, cell(own.front()))};
  for (const LatticePoint& end : own) {
    const auto [low, high] = products(normal, cell(end));
    bounds.box = hull(bounds.box, cell(end));
    bounds.strip = {std::min(bounds.strip.low, low), std::max(bounds.strip.high, high)};
  }
  bounds_.resize(std::max(bounds_.size(), run.node + 1));
  bounds_[run.node] = bounds;
  for (const Side side : both_sides) bound(run.half(side), ends);
}

std::optional<Side> Outline::Bounds::side_of(const LatticeBox& query) const {
  for (const Axis axis : both_axes) {
    if (box[axis].high < query[axis].low) return Side::low;
    if (query[axis].high < box[axis].low) return Side::high;
  }
  const auto [low, high] = products(normal, query);
  if (strip.high < low) return Side::low;
  if (high < strip.low) return Side::high;
  return std::nullopt;
}

template <class Found>
bool Outline::any_near(const Run& run, const LatticeBox& query, const Found& found) const {
  if (run.is_short()) {
    for (std::size_t k = run.begin; k < run.end; ++k) {
      if (found(edges_[k])) return true;
    }
    return false;
  }
  return !bounds_[run.node].side_of(query) && (any_near(run.half(Side::low), query, found) ||
                                               any_near(run.half(Side::high), query, found));
}

bool Outline::passes(const Box& box, Sides sides) const {
  const WholeBox whole(box);
  if (edges_.size() == 1) return edges_.front().passes(box, whole, sides);
  return any_near(all(), around(box),
                  [&](const Edge& edge) { return edge.passes(box, whole, sides); });
}

std::vector<Interval> Outline::ranges_within(const Box& box, Axis axis, Sides sides) const {
  const WholeBox whole(box);
  std::vector<Interval> ranges;
  std::ignore = any_near(all(), around(box), [&](const Edge& edge) {
    if (edge.passes(box, whole, sides)) ranges.push_back(edge.range_within(box, axis));
    return false;
  });
  return ranges;
}

bool Outline::encloses_corner(const Box& box) const {
  const Box corner{{box.x.low, box.x.low}, {box.y.low, box.y.low}};
  return crosses_ray_oddly(all(), around(corner), box.y.low, WholeBox(corner));
}

// The ray runs to the right, just above `height`. A run that keeps clear of its start crosses it as
// often, modulo 2, as the chord between the run's ends does.
bool Outline::crosses_ray_oddly(const Run& run, const LatticeBox& start, const Coordinate& height,
                                const WholeBox& whole) const {
  const auto straddles = [&](const Edge& first, const Edge& last) {
    return (first.from().y > height) != (last.to().y > height);
  };
  if (run.is_short()) {
    bool is_odd = false;
    for (const Edge& edge : std::span(edges_).subspan(run.begin, run.end - run.begin)) {
      if (straddles(edge, edge) && edge.is_right_of(whole)) is_odd = !is_odd;
    }
    return is_odd;
  }
  if (const auto side = bounds_[run.node].side_of(start)) {
    return side == Side::high && straddles(edges_[run.begin], edges_[run.end - 1]);
  }
  return crosses_ray_oddly(run.half(Side::low), start, height, whole) !=
         crosses_ray_oddly(run.half(Side::high), start, height, whole);
}

}  // namespace eglr::marking
