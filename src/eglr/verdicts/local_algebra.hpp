#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "eglr/lr/recent_pieces.hpp"
#include "eglr/numbers/rank.hpp"
#include "eglr/verdicts/factors.hpp"

// Everything here needs a box on which the functions are polynomials.
namespace eglr::verify {

/// Finds the facts about functions on boxes. The support index must outlive this, and it must stay
/// on the thread that made it.
template <std::size_t Axes>
class LocalAlgebra {
 public:
  explicit LocalAlgebra(const SupportIndex<Axes>& support_index);

  /// Up to Factors::batch boxes may wait for their answers, which is quicker than one at a time.
  void ask(const nd::TickBox<Axes>& box, std::span<const Index> functions);
  void answer(std::span<LocalFacts> facts);

  LocalFacts facts(const nd::TickBox<Axes>& box, std::span<const Index> functions);

 private:
  static constexpr std::size_t recent_count = 4096;

  FactorId factor_of(Index function, Axis axis, const TickInterval& side);

  const SupportIndex<Axes>* support_index_;
  Factors* factors_;
  std::size_t generation_;
  PerAxis<RecentPieces<Axes>, Axes> recent_;
  /// Kept between calls only to spare allocations.
  std::vector<std::uint32_t> words_;
  /// The waiting boxes, as Factors wants them, and where each ends.
  std::vector<FactorId> products_;
  std::vector<std::size_t> ends_;
};

/// In variables that run from 0 to 1 over the box; the power of the last runs fastest.
template <std::size_t Axes>
SparseVector local_polynomial(const SupportIndex<Axes>& support_index, const nd::TickBox<Axes>& box,
                              Index function);

}  // namespace eglr::verify
