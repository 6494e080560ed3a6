#pragma once

#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "eglr/base/lists.hpp"
#include "eglr/lr/grid.hpp"
#include "eglr/lr/table_builder.hpp"
#include "eglr/lr/volume_grid.hpp"

namespace eglr {

template <std::size_t Axes>
using GridOf = std::conditional_t<Axes == 2, Grid, volumes::Grid>;

/// A space in ticks, with the functions over each box. The space must outlive this.
template <std::size_t Axes>
class BasicSurvey {
 public:
  BasicSurvey(const SpaceOf<Axes>& space, const Workers& workers)
      : BasicSurvey(space, GridOf<Axes>(space.mesh(), workers, space.table().coordinates)) {
    list_functions();
  }

  /// Needs a grid with ticks for the coordinates of the space's table. Until list_functions() it
  /// takes little memory, and cannot tell the functions on a box.
  BasicSurvey(const SpaceOf<Axes>& space, GridOf<Axes> grid)
      : space_(&space), grid_(std::move(grid)), table_(&space.table()), size_(table_->size()) {
    if (!on_every_axis<Axes>([&](Axis axis) {
          return table_->coordinates[axis].size() == grid_.ticks(axis).count();
        })) {
      auto copy = std::make_shared<BasicFunctionTable<Axes>>(*table_);
      renumber_to(*copy, grid_.all_ticks());
      table_ = copy.get();
      renumbered_ = std::move(copy);
    }
  }

  void list_functions() {
    if (std::exchange(has_lists_, true)) return;
    const auto enumerate = [&](Index begin, Index end, const auto& add) {
      std::vector<Index> under;
      for (Index function = begin; function < end; ++function) {
        grid_.find_overlapping(support(function), under);
        for (const Index box : under) add(box, function);
      }
    };
    functions_on_ = Lists::shared(workers(), grid_.boxes().size(), size_, enumerate);
  }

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

  [[nodiscard]] std::size_t knot_count(Axis axis) const { return table_->knot_count(axis); }
  [[nodiscard]] std::span<const Tick> knots(Index function, Axis axis) const {
    return table_->knots(function, axis);
  }

  [[nodiscard]] nd::TickBox<Axes> support(Index function) const {
    return nd::support_in_ticks(*table_, function);
  }

  /// The functions whose supports overlap a box, in their own order.
  [[nodiscard]] std::span<const Index> functions_on(Index box) const { return functions_on_[box]; }

 private:
  const SpaceOf<Axes>* space_;
  GridOf<Axes> grid_;
  /// Only if the space's table lacks a coordinate of the mesh.
  std::shared_ptr<const BasicFunctionTable<Axes>> renumbered_;
  const BasicFunctionTable<Axes>* table_;
  std::size_t size_;
  Lists functions_on_;
  bool has_lists_ = false;
};

using Survey = BasicSurvey<2>;

}  // namespace eglr
