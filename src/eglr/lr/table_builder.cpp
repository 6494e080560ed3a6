#include "eglr/lr/table_builder.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "eglr/base/large_vector.hpp"
#include "eglr/basics.hpp"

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

void renumber(FunctionTable& table, const PerAxis<std::vector<Tick>>& ticks) {
  for (auto knot = table.table.begin(); knot != table.table.end();) {
    for (const Axis axis : both_axes) {
      for (std::size_t k = table.knot_count(axis); k > 0; --k, ++knot) *knot = ticks[axis][*knot];
    }
  }
}

std::vector<Tick> sort_rows(FunctionTable& table) {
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

void TableBuilder::add(const Function& function) {
  const BSpline& spline = function.spline;
  const Degree degree{static_cast<int>(spline.x.size()) - 2, static_cast<int>(spline.y.size()) - 2};
  if (table_.table.empty()) table_.degree = degree;
  if (degree != table_.degree || degree.x < 0 || degree.y < 0) {
    require_valid(spline, Degree{std::max(table_.degree.x, 0), std::max(table_.degree.y, 0)});
  }
  if (function.weight != 1 || !table_.weights.empty()) {
    table_.weights.resize(table_.size(), 1);
    table_.weights.push_back(function.weight);
  }
  for (const Axis axis : both_axes) {
    for (const Coordinate& knot : spline[axis])
      table_.table.push_back(knots_[axis].number_of(knot));
  }
}

FunctionTable TableBuilder::finish(const Degree& if_empty) && {
  if (table_.table.empty()) table_.degree = if_empty;
  PerAxis<std::vector<Tick>> ticks;
  for (const Axis axis : both_axes) {
    const Ticks sorted(knots_[axis].values());
    ticks[axis] = ticks_for(knots_[axis].values(), sorted);
    table_.coordinates[axis] = sorted.values();
  }
  renumber(table_, ticks);
  return std::move(table_);
}

}  // namespace eglr
