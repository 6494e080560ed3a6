#include "eglr/lr/support_index.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "eglr/lr/support_bits.hpp"
#include "eglr/lr/words.hpp"

namespace eglr {

template <std::size_t Axes>
SupportIndex<Axes>::SupportIndex(const SpaceOf<Axes>& space, const Workers& workers,
                                 FunctionLists lists)
    : space_(&space),
      grid_(space.mesh(), workers, space.table().coordinates),
      table_(&space.table()),
      size_(table_->size()),
      row_length_(table_->row_length()) {
  if (!on_every_axis<Axes>([&](Axis axis) {
        return table_->coordinates[axis].size() == grid_.ticks(axis).count();
      })) {
    auto copy = std::make_shared<BasicFunctionTable<Axes>>(*table_);
    renumber_to(*copy, grid_.all_ticks());
    table_ = copy.get();
    renumbered_ = std::move(copy);
  }
  for (const Axis axis : all_axes<Axes>) {
    columns_[axis] = {table_->table.data() + (size_ > 0 ? table_->offset(axis) : 0),
                      table_->knot_count(axis)};
  }
  if (lists == FunctionLists::now) list_functions();
}

template <std::size_t Axes>
void SupportIndex<Axes>::list_functions() {
  if (std::exchange(has_lists_, true)) return;
  boxes_under_ = large_vector<Index>(size_);
  if (size_ <= SupportBits<Axes>::most_supports) {
    list_by_bits();
  } else {
    list_by_walking();
  }
  for (const Axis axis : all_axes<Axes>) find_twins(axis);
}

template <std::size_t Axes>
void SupportIndex<Axes>::list_by_bits() {
  const SupportBits<Axes> supports(
      grid_.all_ticks(), size_, [&](Index function, Axis axis) { return extent(function, axis); });
  const auto enumerate = [&](Index box, const auto& add) {
    supports.for_each_overlapping(grid_.boxes()[box], [&](Index function) {
      boxes_under_[function] = box;
      add(function);
    });
  };
  functions_on_ = CsrArray::in_order(grid_.boxes().size(), enumerate,
                                     std::min(size_, nd::monomial_count(grid_.mesh().degree())));
}

template <std::size_t Axes>
void SupportIndex<Axes>::list_by_walking() {
  const auto enumerate = [&](Index begin, Index end, const auto& add) {
    std::vector<Index> under;
    for (Index function = begin; function < end; ++function) {
      grid_.find_overlapping(support(function), under);
      boxes_under_[function] = under.front();
      for (const Index box : under) add(box, function);
    }
  };
  functions_on_ = CsrArray::shared(workers(), grid_.boxes().size(), size_, enumerate);
}

template <std::size_t Axes>
void SupportIndex<Axes>::find_twins(Axis axis) {
  twins_[axis] = large_vector<Index>(size_);
  std::vector<Index> latest(std::bit_ceil(std::size_t{16} * grid_.ticks(axis).count()));
  for (Index function = 0; function < size_; ++function) {
    const auto own = knots(function, axis);
    Index& twin = latest[mixed(folded(own)) & (latest.size() - 1)];
    if (!are_same(own, knots(twin, axis))) twin = function;
    twins_[axis][function] = twin;
  }
}

template class SupportIndex<2>;
template class SupportIndex<3>;

}  // namespace eglr
