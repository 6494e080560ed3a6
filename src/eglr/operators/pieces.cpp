#include "eglr/operators/pieces.hpp"

#include <algorithm>

namespace eglr {

template <std::size_t Axes>
std::uint32_t Pieces<Axes>::number_within(Index function, Index box) {
  std::uint32_t number = 0;
  recent_.for_each(
      {&function, 1}, support_index_->grid().boxes()[box][axis_],
      [&](Index /*twin*/) { return look_up(function, box); },
      [&](std::uint32_t found) { number = found; });
  return number;
}

template <std::size_t Axes>
std::uint32_t Pieces<Axes>::look_up(Index function, Index box) {
  const auto& grid = support_index_->grid();
  const auto knots = support_index_->knots(function, axis_);
  const TickInterval& side = grid.boxes()[box][axis_];
  if (std::ranges::any_of(knots, [&](Tick knot) { return side.low < knot && knot < side.high; })) {
    throw InputError(to_string(support_index_->table().spline(function)) +
                     " has a knot inside the box " + to_string(grid.value(grid.boxes()[box])));
  }
  const Coordinate length = grid.scaled_length(axis_, side);
  relative_.assign(1, length.shifted(-length.twos()));
  for (const Tick knot : knots) {
    relative_.push_back(grid.scaled_length(axis_, {side.low, knot}).shifted(-length.twos()));
  }
  const auto [entry, is_new] =
      numbers_.try_emplace(relative_, static_cast<std::uint32_t>(examples_.size()));
  if (is_new) {
    Piece& piece = examples_.emplace_back(Piece{{}, grid.value(axis_, side)});
    for (const Tick knot : knots) piece.knots.push_back(grid.value(axis_, knot));
  }
  return entry->second;
}

template class Pieces<2>;
template class Pieces<3>;

}  // namespace eglr
