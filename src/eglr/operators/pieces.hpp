#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "eglr/lr/recent_pieces.hpp"

namespace eglr {

/// On a box a tensor B-spline is the product of univariate polynomials. This numbers those of
/// one axis, alike where a shift and halving turn one into the other: a mesh of halved boxes has
/// few. The support index must outlive it.
template <std::size_t Axes>
class Pieces {
 public:
  struct Piece {
    Knots knots;
    Interval side;
  };

  Pieces(const SupportIndex<Axes>& support_index, Axis axis)
      : support_index_(&support_index), axis_(axis), recent_(support_index, axis, recent_count) {}

  /// Counts from 0 as they are met. Throws InputError if the function has a knot inside the box.
  std::uint32_t number_within(Index function, Index box);

  /// The first that got each number.
  [[nodiscard]] const std::vector<Piece>& examples() const { return examples_; }

 private:
  static constexpr std::size_t recent_count = 1U << 16U;

  std::uint32_t look_up(Index function, Index box);

  const SupportIndex<Axes>* support_index_;
  Axis axis_;
  /// By the knots and the side's length, as seen from its low end.
  std::unordered_map<Knots, std::uint32_t, RangeHash> numbers_;
  std::vector<Piece> examples_;
  RecentPieces<Axes> recent_;
  Knots relative_;
};

}  // namespace eglr
