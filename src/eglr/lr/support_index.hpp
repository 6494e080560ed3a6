#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "eglr/base/csr_array.hpp"
#include "eglr/lr/grid.hpp"
#include "eglr/lr/table_builder.hpp"
#include "eglr/lr/volume_grid.hpp"

namespace eglr {

template <std::size_t Axes>
using GridOf = std::conditional_t<Axes == 2, Grid, volumes::Grid>;

/// Until list_functions() a support index takes little memory, and cannot tell twins, or which
/// functions and boxes overlap.
enum class FunctionLists : std::uint8_t { now, later };

/// A space in ticks, with the functions over each box. The space must outlive this.
template <std::size_t Axes>
class SupportIndex {
 public:
  SupportIndex(const SpaceOf<Axes>& space, const Workers& workers,
               FunctionLists lists = FunctionLists::now);

  void list_functions();

  [[nodiscard]] const GridOf<Axes>& grid() const { return grid_; }
  [[nodiscard]] const Workers& workers() const { return grid_.workers(); }
  /// In the grid's ticks.
  [[nodiscard]] const BasicFunctionTable<Axes>& table() const { return *table_; }
  [[nodiscard]] std::size_t function_count() const { return size_; }
  [[nodiscard]] const FunctionList& functions() const
    requires(Axes == 2)
  {
    return space_->function_list();
  }

  [[nodiscard]] std::vector<nd::Spline<Axes>> splines(std::span<const Index> functions) const {
    std::vector<nd::Spline<Axes>> result;
    result.reserve(functions.size());
    for (const Index function : functions) result.push_back(table_->spline(function));
    return result;
  }

  [[nodiscard]] std::size_t knot_count(Axis axis) const { return columns_[axis].size(); }
  [[nodiscard]] std::span<const Tick> knots(Index function, Axis axis) const {
    return {columns_[axis].data() + (function * row_length_), columns_[axis].size()};
  }

  [[nodiscard]] TickInterval extent(Index function, Axis axis) const {
    const auto own = knots(function, axis);
    return {own.front(), own.back()};
  }
  [[nodiscard]] nd::TickBox<Axes> support(Index function) const {
    return per_axis<Axes>([&](Axis axis) { return extent(function, axis); });
  }

  /// For each function one with the same knots on that axis, and mostly the first such.
  [[nodiscard]] std::span<const Index> twins(Axis axis) const { return twins_[axis]; }

  /// One of the boxes that a support overlaps.
  [[nodiscard]] Index some_box_under(Index function) const { return boxes_under_[function]; }
  /// The functions whose supports overlap a box, in their own order.
  [[nodiscard]] std::span<const Index> functions_on(Index box) const { return functions_on_[box]; }

 private:
  void list_by_bits();
  void list_by_walking();
  void find_twins(Axis axis);

  const SpaceOf<Axes>* space_;
  GridOf<Axes> grid_;
  /// Only if the space's table lacks a coordinate of the mesh.
  std::shared_ptr<const BasicFunctionTable<Axes>> renumbered_;
  const BasicFunctionTable<Axes>* table_;
  std::size_t size_;
  // The innermost loops read knots, so the table's layout is worked out once.
  std::size_t row_length_;
  PerAxis<std::span<const Tick>, Axes> columns_;
  PerAxis<std::vector<Index>, Axes> twins_;
  CsrArray functions_on_;
  std::vector<Index> boxes_under_;
  bool has_lists_ = false;
};

}  // namespace eglr
