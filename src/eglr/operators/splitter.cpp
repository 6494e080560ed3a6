#include "eglr/operators/splitter.hpp"

#include <algorithm>
#include <ranges>

#include "eglr/lr/table_builder.hpp"

namespace eglr {

namespace {

template <std::size_t Axes>
PerAxis<Knots, Axes> with_knots_of(const BasicFunctionTable<Axes>& table,
                                   PerAxis<Knots, Axes> knots) {
  for (const Axis axis : all_axes<Axes>) {
    const auto& own = table.coordinates[axis];
    knots[axis].insert(knots[axis].end(), own.begin(), own.end());
  }
  return knots;
}

/// The box after `box` on the ray along `axis` through `corner`.
Index next_on_ray(const Grid& grid, Index box, Axis axis, const PerAxis<Tick>& corner) {
  return *std::ranges::partition_point(grid.beyond(box, axis), [&](Index next) {
    return grid.boxes()[next][other(axis)].high <= corner[other(axis)];
  });
}

Index next_on_ray(const volumes::Grid& grid, Index box, Axis axis, PerAxis<Tick, 3> corner) {
  corner[axis] = grid.boxes()[box][axis].high;
  return grid.box_at(corner);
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

template <std::size_t Axes>
Splitter<Axes>::Splitter(const SpaceOf<Axes>& fine, PerAxis<Knots, Axes> knots)
    : fine_(&fine.table()),
      grid_(fine.mesh(), Workers(one_thread), with_knots_of(fine.table(), std::move(knots))),
      fine_ticks_(per_axis<Axes>(
          [&](Axis axis) { return ticks_for(fine_->coordinates[axis], grid_.ticks(axis)); })) {}

template <std::size_t Axes>
std::span<const Tick> Splitter<Axes>::knots_of(const Row& row, Axis axis) const {
  return std::span(row).subspan(fine_->offset(axis), fine_->knot_count(axis));
}

template <std::size_t Axes>
nd::TickBox<Axes> Splitter<Axes>::support_of(const Row& row) const {
  return per_axis<Axes>([&](Axis axis) {
    return TickInterval{knots_of(row, axis).front(), knots_of(row, axis).back()};
  });
}

template <std::size_t Axes>
nd::Spline<Axes> Splitter<Axes>::spline_of(const Row& row) const {
  nd::Spline<Axes> spline;
  for (const Axis axis : all_axes<Axes>) {
    for (const Tick knot : knots_of(row, axis)) spline[axis].push_back(grid_.value(axis, knot));
  }
  return spline;
}

template <std::size_t Axes>
void Splitter<Axes>::add(const BasicFunction<Axes>& function, const Shares& shares) {
  Row row;
  for (const Axis axis : all_axes<Axes>) {
    for (const Coordinate& knot : function.spline[axis]) row.push_back(grid_.ticks(axis).of(knot));
  }
  add(std::move(row), function.weight, shares);
}

template <std::size_t Axes>
void Splitter<Axes>::add(Row row, const Rational& factor, const Shares& shares) {
  const auto support = support_of(row);
  Tick size = 0;
  for (const Axis axis : all_axes<Axes>) size += support[axis].length();
  add_shares(waiting_[{size, std::move(row)}], factor, shares);
}

// A line that traverses the support ends a box along the support's low edge.
template <std::size_t Axes>
std::vector<Tick> Splitter<Axes>::missing_knots(const Row& row, Axis axis) const {
  const auto support = support_of(row);
  const auto corner = per_axis<Axes>([&](Axis each) { return support[each].low; });
  std::vector<Tick> missing;
  for (Index box = grid_.box_at(corner);; box = next_on_ray(grid_, box, axis, corner)) {
    const Tick at = grid_.boxes()[box][axis].high;
    if (at >= support[axis].high) return missing;
    auto count = static_cast<std::size_t>(std::ranges::count(knots_of(row, axis), at));
    while (grid_.covers(axis, at, support, count++)) missing.push_back(at);
  }
}

template <std::size_t Axes>
bool Splitter<Axes>::split(const Row& row, Axis axis, const Shares& shares) {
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

template <std::size_t Axes>
std::optional<std::size_t> Splitter<Axes>::find(const Row& row) const {
  const auto compared = [&](std::size_t function) {
    auto own = row.begin();
    for (const Axis axis : all_axes<Axes>) {
      for (const Tick theirs : fine_->knots(function, axis)) {
        if (const auto order = fine_ticks_[axis][theirs] <=> *own++; order != 0) return order;
      }
    }
    return std::strong_ordering::equal;
  };
  const auto all = std::views::iota(Index{0}, static_cast<Index>(fine_->size()));
  const auto found =
      std::ranges::partition_point(all, [&](Index each) { return compared(each) < 0; });
  if (found == all.end() || compared(*found) != 0) return std::nullopt;
  return *found;
}

template <std::size_t Axes>
std::vector<Shares> Splitter<Axes>::finish(const Lacking& lacking) && {
  std::vector<Shares> result(fine_->size());
  while (!waiting_.empty()) {
    const auto entry = waiting_.extract(waiting_.begin());
    const Row& row = entry.key().second;
    if (!on_every_axis<Axes>([&](Axis axis) { return !split(row, axis, entry.mapped()); }))
      continue;
    const auto function = find(row);
    if (function && fine_->weight(*function) != 0) {
      add_shares(result[*function], 1 / fine_->weight(*function), entry.mapped());
    } else {
      lacking(spline_of(row), entry.mapped());
    }
  }
  return result;
}

template class Splitter<2>;
template class Splitter<3>;

}  // namespace eglr
