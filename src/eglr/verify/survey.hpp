#pragma once

#include <span>
#include <vector>

#include "eglr/lr/space.hpp"
#include "eglr/verify/grid.hpp"
#include "eglr/verify/lists.hpp"

namespace eglr::verify {

/// A space in ticks, with the functions over each box. The space must outlive this.
class Survey {
 public:
  Survey(const Space& space, const Workers& workers);

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const Workers& workers() const { return grid_.workers(); }
  [[nodiscard]] const FunctionList& functions() const { return space_->function_list(); }
  [[nodiscard]] std::vector<BSpline> splines(std::span<const Index> functions) const;

  [[nodiscard]] std::size_t knot_count(Axis axis) const {
    return static_cast<std::size_t>(grid_.mesh().degree()[axis]) + 2;
  }
  [[nodiscard]] std::span<const Tick> knots(Index function, Axis axis) const {
    return std::span(knots_[axis]).subspan(function * knot_count(axis), knot_count(axis));
  }
  [[nodiscard]] const TickBox& support(Index function) const { return supports_[function]; }

  /// The functions whose supports overlap a box, in their own order.
  [[nodiscard]] std::span<const Index> functions_on(Index box) const { return functions_on_[box]; }

 private:
  /// Fails if a knot has no tick.
  bool find_ticks();
  [[nodiscard]] PerAxis<std::vector<Dyadic>> knots_without_ticks() const;
  void list_functions_on_boxes();

  const Space* space_;
  Grid grid_;
  PerAxis<std::vector<Tick>> knots_;
  std::vector<TickBox> supports_;
  Lists functions_on_;
};

}  // namespace eglr::verify
