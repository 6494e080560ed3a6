#include "eglr/lr/table_builder.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

#include "eglr/base/large_vector.hpp"
#include "eglr/basics.hpp"
#include "eglr/lr/any_axes.hpp"

namespace eglr {

Tick KnotNumbers::number_of(const Coordinate& value) {
  const auto [entry, is_new] = numbers_.try_emplace(value, static_cast<Tick>(values_.size()));
  if (is_new) values_.push_back(value);
  return entry->second;
}

std::vector<Tick> ticks_for(std::span<const Coordinate> values, const Ticks& ticks) {
  std::vector<Tick> found;
  found.reserve(values.size());
  for (const Coordinate& value : values) found.push_back(ticks.of(value));
  return found;
}

template <std::size_t Axes>
void renumber(BasicFunctionTable<Axes>& table,
              const std::type_identity_t<PerAxis<std::vector<Tick>, Axes>>& ticks) {
  for (auto knot = table.table.begin(); knot != table.table.end();) {
    for (const Axis axis : all_axes<Axes>) {
      for (std::size_t k = table.knot_count(axis); k > 0; --k, ++knot) *knot = ticks[axis][*knot];
    }
  }
}

template <std::size_t Axes>
void renumber_to(BasicFunctionTable<Axes>& table, const PerAxis<Ticks, Axes>& ticks) {
  renumber(table, per_axis<Axes>(
                      [&](Axis axis) { return ticks_for(table.coordinates[axis], ticks[axis]); }));
  for (const Axis axis : all_axes<Axes>) table.coordinates[axis] = ticks[axis].values();
}

template <std::size_t Axes>
std::vector<Tick> sort_rows(BasicFunctionTable<Axes>& table) {
  std::vector<Tick> order(table.size());
  std::iota(order.begin(), order.end(), 0);
  const auto less = [&](Tick a, Tick b) {
    const auto [first, second] = std::ranges::mismatch(table.row(a), table.row(b));
    if (first != table.row(a).end()) return *first < *second;
    return std::pair(table.weight(a), a) < std::pair(table.weight(b), b);
  };
  if (std::ranges::is_sorted(order, less)) return order;
  std::ranges::sort(order, less);
  std::vector<Tick> rows;
  reserve_large(rows, table.table.size());
  std::vector<Rational> weights;
  for (const Tick row : order) {
    rows.insert(rows.end(), table.row(row).begin(), table.row(row).end());
    if (!table.weights.empty()) weights.push_back(table.weights[row]);
  }
  table.table = std::move(rows);
  table.weights = std::move(weights);
  return order;
}

template <std::size_t Axes>
void BasicTableBuilder<Axes>::add(const BasicFunction<Axes>& function) {
  const auto& spline = function.spline;
  const auto degree = per_axis<Axes>(
      [&](Axis axis) { return std::max(0, static_cast<int>(spline[axis].size()) - 2); });
  if (table_.table.empty()) table_.degree = degree;
  if (!on_every_axis<Axes>(
          [&](Axis axis) { return spline[axis].size() == table_.knot_count(axis); })) {
    nd::require_valid(spline, table_.degree);
  }
  if (function.weight != 1 || !table_.weights.empty()) {
    table_.weights.resize(table_.size(), 1);
    table_.weights.push_back(function.weight);
  }
  for (const Axis axis : all_axes<Axes>) {
    for (const Coordinate& knot : spline[axis])
      table_.table.push_back(knots_[axis].number_of(knot));
  }
}

template <std::size_t Axes>
BasicFunctionTable<Axes> BasicTableBuilder<Axes>::finish(const PerAxis<int, Axes>& if_empty) && {
  if (table_.table.empty()) table_.degree = if_empty;
  PerAxis<std::vector<Tick>, Axes> ticks;
  for (const Axis axis : all_axes<Axes>) {
    const Ticks sorted(knots_[axis].values());
    ticks[axis] = ticks_for(knots_[axis].values(), sorted);
    table_.coordinates[axis] = sorted.values();
  }
  renumber(table_, ticks);
  return std::move(table_);
}

template <std::size_t Axes>
BasicFunctionTable<Axes> sum_of(BasicFunctionTable<Axes> first, BasicFunctionTable<Axes> second) {
  const auto ticks = per_axis<Axes>([&](Axis axis) {
    Knots all;
    std::ranges::merge(first.coordinates[axis], second.coordinates[axis], std::back_inserter(all));
    return Ticks(std::move(all));
  });
  renumber_to(first, ticks);
  renumber_to(second, ticks);
  BasicFunctionTable<Axes> sum{first.degree, first.coordinates, {}};
  sum.table.reserve(first.table.size() + second.table.size());
  sum.weights.reserve(first.size() + second.size());
  const auto add = [&](const BasicFunctionTable<Axes>& from, std::size_t row) {
    sum.table.insert(sum.table.end(), from.row(row).begin(), from.row(row).end());
    sum.weights.push_back(from.weight(row));
  };
  const std::size_t end = first.size();
  std::size_t next = 0;
  for (std::size_t row = 0; row < second.size(); ++row) {
    while (next < end && std::ranges::lexicographical_compare(first.row(next), second.row(row))) {
      add(first, next++);
    }
    add(second, row);
    if (next < end && std::ranges::equal(first.row(next), second.row(row))) {
      sum.weights.back() += first.weight(next++);
    }
  }
  while (next < end) add(first, next++);
  if (std::ranges::all_of(sum.weights, [](const Rational& weight) { return weight == 1; }))
    sum.weights = {};
  return sum;
}

template <std::size_t Axes>
bool have_equal_rows(const BasicFunctionTable<Axes>& first,
                     const BasicFunctionTable<Axes>& second) {
  if (first.table.empty() || second.table.empty()) return first.table == second.table;
  if (first.degree != second.degree || first.size() != second.size()) return false;
  const bool share_coordinates = first.coordinates == second.coordinates;
  if (share_coordinates && first.weights == second.weights) return first.table == second.table;
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (first.spline(i) != second.spline(i) || first.weight(i) != second.weight(i)) return false;
  }
  return true;
}

template void renumber(BasicFunctionTable<2>&, const PerAxis<std::vector<Tick>, 2>&);
template void renumber_to(BasicFunctionTable<2>&, const PerAxis<Ticks, 2>&);
template std::vector<Tick> sort_rows(BasicFunctionTable<2>&);
template class BasicTableBuilder<2>;
template BasicFunctionTable<2> sum_of(BasicFunctionTable<2>, BasicFunctionTable<2>);
template bool have_equal_rows(const BasicFunctionTable<2>&, const BasicFunctionTable<2>&);
template void renumber(BasicFunctionTable<3>&, const PerAxis<std::vector<Tick>, 3>&);
template void renumber_to(BasicFunctionTable<3>&, const PerAxis<Ticks, 3>&);
template std::vector<Tick> sort_rows(BasicFunctionTable<3>&);
template class BasicTableBuilder<3>;
template BasicFunctionTable<3> sum_of(BasicFunctionTable<3>, BasicFunctionTable<3>);
template bool have_equal_rows(const BasicFunctionTable<3>&, const BasicFunctionTable<3>&);

}  // namespace eglr
