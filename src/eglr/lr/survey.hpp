#pragma once

#include <memory>
#include <span>
#include <vector>

#include "eglr/base/lists.hpp"
#include "eglr/lr/grid.hpp"
#include "eglr/space.hpp"

namespace eglr {

/// A space in ticks, with the functions over each box. The space must outlive this.
class Survey {
 public:
  Survey(const Space& space, const Workers& workers);

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const Workers& workers() const { return grid_.workers(); }
  [[nodiscard]] const FunctionList& functions() const { return space_->function_list(); }
  [[nodiscard]] std::vector<BSpline> splines(std::span<const Index> functions) const;

  [[nodiscard]] std::size_t knot_count(Axis axis) const { return table_->knot_count(axis); }

  /// In the grid's ticks.
  [[nodiscard]] std::span<const Tick> knots(Index function, Axis axis) const {
    return table_->knots(function, axis);
  }

  [[nodiscard]] TickBox support(Index function) const {
    const auto x = knots(function, Axis::x);
    const auto y = knots(function, Axis::y);
    return {{x.front(), x.back()}, {y.front(), y.back()}};
  }

  /// The functions whose supports overlap a box, in their own order.
  [[nodiscard]] std::span<const Index> functions_on(Index box) const { return functions_on_[box]; }

 private:
  void list_functions_on_boxes();

  const Space* space_;
  Grid grid_;
  /// Only if the space's table lacks a coordinate of the mesh.
  std::shared_ptr<const FunctionTable> renumbered_;
  const FunctionTable* table_;
  Lists functions_on_;
};

}  // namespace eglr
