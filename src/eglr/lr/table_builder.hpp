#pragma once

#include <cstddef>
#include <span>
#include <unordered_map>
#include <vector>

#include "eglr/space.hpp"

namespace eglr {

/// Numbers the coordinates of one axis as they come, before their order is known.
class KnotNumbers {
 public:
  Tick number_of(const Coordinate& value);
  [[nodiscard]] const std::vector<Coordinate>& values() const { return values_; }

 private:
  std::unordered_map<Coordinate, Tick> numbers_;
  std::vector<Coordinate> values_;
};

/// For each of `values`, which must have one, its tick.
std::vector<Tick> ticks_for(std::span<const Coordinate> values, const Ticks& ticks);

/// Puts `ticks[axis][knot]` in place of each knot.
void renumber(FunctionTable& table, const PerAxis<std::vector<Tick>>& ticks);

/// Sorts the rows by knots and weight, keeping the order of equal ones. Returns for each row where
/// it was.
std::vector<Tick> sort_rows(FunctionTable& table);

/// Collects functions in a table, so that a reader never holds millions in a vector.
class TableBuilder {
 public:
  /// Throws InputError if its numbers of knots are not those of the first.
  void add(const Function& function);

  /// In the order in which they came. An empty table gets that degree.
  [[nodiscard]] FunctionTable finish(const Degree& if_empty) &&;

 private:
  PerAxis<KnotNumbers> knots_;
  FunctionTable table_{};
};

}  // namespace eglr
