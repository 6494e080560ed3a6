#include "eglr/operators/splitter.hpp"

#include <algorithm>
#include <ranges>

#include "eglr/lr/table_builder.hpp"

namespace eglr {

namespace {

PerAxis<std::vector<Coordinate>> with_knots_of(const FunctionTable& table,
                                               PerAxis<std::vector<Coordinate>> knots) {
  for (const Axis axis : both_axes) {
    const auto& own = table.coordinates[axis];
    knots[axis].insert(knots[axis].end(), own.begin(), own.end());
  }
  return knots;
}

void add_shares(Shares& sum, const Rational& factor, const Shares& shares) {
  sum.reserve(shares.size());
  auto place = sum.begin();
  for (const auto& [column, value] : shares) {
    while (place != sum.end() && place->column < column) ++place;
    if (place == sum.end() || place->column != column) place = sum.insert(place, {column, 0});
    place->value += factor == 1 ? value : factor * value;
  }
}

}  // namespace

Splitter::Splitter(const Space& fine, PerAxis<std::vector<Coordinate>> knots)
    : fine_(&fine.table()),
      grid_(fine.mesh(), Workers(one_thread), with_knots_of(fine.table(), std::move(knots))),
      fine_ticks_{ticks_for(fine_->coordinates.x, grid_.ticks(Axis::x)),
                  ticks_for(fine_->coordinates.y, grid_.ticks(Axis::y))} {}

std::span<const Tick> Splitter::knots_of(const Row& row, Axis axis) const {
  return std::span(row).subspan(fine_->offset(axis), fine_->knot_count(axis));
}

TickBox Splitter::support_of(const Row& row) const {
  const auto x = knots_of(row, Axis::x);
  const auto y = knots_of(row, Axis::y);
  return {{x.front(), x.back()}, {y.front(), y.back()}};
}

BSpline Splitter::spline_of(const Row& row) const {
  BSpline spline;
  for (const Axis axis : both_axes) {
    for (const Tick knot : knots_of(row, axis)) spline[axis].push_back(grid_.value(axis, knot));
  }
  return spline;
}

void Splitter::add(const Function& function, const Shares& shares) {
  Row row;
  for (const Axis axis : both_axes) {
    for (const Coordinate& knot : function.spline[axis]) row.push_back(grid_.ticks(axis).of(knot));
  }
  add(std::move(row), function.weight, shares);
}

void Splitter::add(Row row, const Rational& factor, const Shares& shares) {
  const auto [x, y] = support_of(row);
  add_shares(waiting_[{x.length() + y.length(), std::move(row)}], factor, shares);
}

// A line that traverses the support ends a box along the support's low edge.
std::vector<Tick> Splitter::missing_knots(const Row& row, Axis axis) const {
  const TickBox support = support_of(row);
  const TickInterval& across = support[other(axis)];
  std::vector<Tick> missing;
  for (Index box = grid_.box_at({support.x.low, support.y.low});;) {
    const Tick at = grid_.boxes()[box][axis].high;
    if (at >= support[axis].high) return missing;
    for (auto count = static_cast<std::size_t>(std::ranges::count(knots_of(row, axis), at));;
         ++count) {
      const Run* run =
          grid_.run_through(axis, count, PerAxis<Tick>::oriented(axis, at, across.low));
      if (run == nullptr || run->span.high < across.high) break;
      missing.push_back(at);
    }
    box = *std::ranges::partition_point(grid_.beyond(box, axis), [&](Index next) {
      return grid_.boxes()[next][other(axis)].high <= across.low;
    });
  }
}

bool Splitter::split(const Row& row, Axis axis, const Shares& shares) {
  const std::vector<Tick> missing = missing_knots(row, axis);
  if (missing.empty()) return false;
  const auto own = knots_of(row, axis);
  const std::size_t degree = own.size() - 2;
  std::vector<Tick> knots(own.begin(), own.end());
  // Böhm's rule: factors[i] belongs to the B-spline that begins at knots[i].
  std::vector<Rational> factors{1};
  for (const Tick knot : missing) {
    const auto place = std::ranges::upper_bound(knots, knot);
    const auto after = static_cast<std::size_t>(place - knots.begin());
    factors.emplace_back();
    for (std::size_t i = factors.size(); i-- > 0 && knots[i + degree] > knot;) {
      const Rational before = i > 0 ? factors[i - 1] : 0;
      factors[i] = i >= after
                       ? before
                       : before + ((factors[i] - before) *
                                   ratio(grid_.scaled_length(axis, {knots[i], knot}),
                                         grid_.scaled_length(axis, {knots[i], knots[i + degree]})));
    }
    knots.insert(place, knot);
  }
  for (std::size_t i = 0; i < factors.size(); ++i) {
    Row part = row;
    std::ranges::copy(std::span(knots).subspan(i, own.size()),
                      std::span(part).subspan(fine_->offset(axis)).begin());
    add(std::move(part), factors[i], shares);
  }
  return true;
}

std::optional<std::size_t> Splitter::find(const Row& row) const {
  const std::size_t first_y = fine_->offset(Axis::y);
  const auto compared = [&](std::size_t function) {
    const auto theirs = fine_->row(function);
    for (std::size_t k = 0; k < row.size(); ++k) {
      const Tick knot = fine_ticks_[k < first_y ? Axis::x : Axis::y][theirs[k]];
      if (knot != row[k]) return knot <=> row[k];
    }
    return std::strong_ordering::equal;
  };
  const auto all = std::views::iota(Index{0}, static_cast<Index>(fine_->size()));
  const auto found =
      std::ranges::partition_point(all, [&](Index each) { return compared(each) < 0; });
  if (found == all.end() || compared(*found) != 0) return std::nullopt;
  return *found;
}

std::vector<Shares> Splitter::finish(const Lacking& lacking) && {
  std::vector<Shares> result(fine_->size());
  while (!waiting_.empty()) {
    const auto entry = waiting_.extract(waiting_.begin());
    const Row& row = entry.key().second;
    if (split(row, Axis::x, entry.mapped()) || split(row, Axis::y, entry.mapped())) continue;
    const auto function = find(row);
    if (function && fine_->weight(*function) != 0) {
      add_shares(result[*function], 1 / fine_->weight(*function), entry.mapped());
    } else {
      lacking(spline_of(row), entry.mapped());
    }
  }
  return result;
}

}  // namespace eglr
