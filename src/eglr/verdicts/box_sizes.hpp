#pragma once

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "eglr/lr/survey.hpp"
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
    // For each tick, the end of the latest side that began there, and the number of its length.
    auto latest = per_axis<Axes>(
        [&](Axis axis) { return std::vector<std::pair<Tick, Tick>>(grid.ticks(axis).count()); });
    WordTable<Index> known;
    for (Index box = 0; box < of_box_.size(); ++box) {
      std::array<Tick, Axes> numbers{};
      for (const Axis axis : all_axes<Axes>) {
        const TickInterval& side = grid.boxes()[box][axis];
        auto& [end, number] = latest[axis][side.low];
        if (std::exchange(end, side.high) != side.high)
          number = lengths.number_of(grid.scaled_length(axis, side));
        numbers[static_cast<std::size_t>(axis)] = number;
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
