#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "eglr/lr/side_memo.hpp"
#include "eglr/lr/support_index.hpp"
#include "eglr/verdicts/word_table.hpp"

namespace eglr::verify {

/// Sorts the boxes by the lengths of their sides, so that the grading bounds need exact arithmetic
/// only once for each size.
template <std::size_t Axes>
class BoxSizes {
 public:
  struct Size {
    /// In the grid's scaled lengths.
    std::array<Coordinate, Axes> sides;
    Index first_box = 0;
  };

  explicit BoxSizes(const GridOf<Axes>& grid) : of_box_(large_vector<Index>(grid.boxes().size())) {
    KnotNumbers lengths;
    auto of_side = per_axis<Axes>([&](Axis axis) { return SideMemo<Tick>(grid.ticks(axis)); });
    WordTable<Index> known;
    for (Index box = 0; box < of_box_.size(); ++box) {
      std::array<Tick, Axes> numbers{};
      for (const Axis axis : all_axes<Axes>) {
        const TickInterval& side = grid.boxes()[box][axis];
        numbers[static_cast<std::size_t>(axis)] = of_side[axis].of(
            side, [&] { return lengths.number_of(grid.scaled_length(axis, side)); });
      }
      of_box_[box] = known.find(numbers).value_or(static_cast<Index>(sizes_.size()));
      if (of_box_[box] < sizes_.size()) continue;
      known.add(numbers, of_box_[box]);
      Size& size = sizes_.emplace_back(Size{{}, box});
      for (std::size_t k = 0; k < Axes; ++k) size.sides[k] = lengths.values()[numbers[k]];
    }
  }

  /// In the order of their first boxes.
  [[nodiscard]] const std::vector<Size>& all() const { return sizes_; }
  [[nodiscard]] Index of_box(Index box) const { return of_box_[box]; }

 private:
  std::vector<Size> sizes_;
  std::vector<Index> of_box_;
};

}  // namespace eglr::verify
