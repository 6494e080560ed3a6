#pragma once

#include <cstddef>
#include <span>
#include <type_traits>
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
template <std::size_t Axes>
void renumber(BasicFunctionTable<Axes>& table,
              const std::type_identity_t<PerAxis<std::vector<Tick>, Axes>>& ticks);

/// The same for ticks that include its coordinates, which become those.
template <std::size_t Axes>
void renumber_to(BasicFunctionTable<Axes>& table, const PerAxis<Ticks, Axes>& ticks);

/// Sorts the rows by knots and weight, keeping the order of equal ones. Returns for each row where
/// it was.
template <std::size_t Axes>
std::vector<Tick> sort_rows(BasicFunctionTable<Axes>& table);

/// Collects functions in a table, so that a reader never holds millions in a vector.
template <std::size_t Axes>
class BasicTableBuilder {
 public:
  /// Throws InputError if its numbers of knots are not those of the first.
  void add(const BasicFunction<Axes>& function);

  /// In the order in which they came. An empty table gets that degree.
  [[nodiscard]] BasicFunctionTable<Axes> finish(const PerAxis<int, Axes>& if_empty) &&;

 private:
  PerAxis<KnotNumbers, Axes> knots_;
  BasicFunctionTable<Axes> table_{};
};

using TableBuilder = BasicTableBuilder<2>;

template <std::size_t Axes>
BasicFunctionTable<Axes> sorted_table(const std::vector<BasicFunction<Axes>>& functions,
                                      const PerAxis<int, Axes>& degree) {
  BasicTableBuilder<Axes> builder;
  for (const auto& function : functions) builder.add(function);
  BasicFunctionTable<Axes> table = std::move(builder).finish(degree);
  sort_rows(table);
  return table;
}

/// Needs sorted tables. A B-spline that is in both gets the sum of its weights.
template <std::size_t Axes>
BasicFunctionTable<Axes> sum_of(BasicFunctionTable<Axes> first, BasicFunctionTable<Axes> second);

/// Whether they list the same functions, whatever other coordinates they hold.
template <std::size_t Axes>
bool have_equal_rows(const BasicFunctionTable<Axes>& first, const BasicFunctionTable<Axes>& second);

}  // namespace eglr
