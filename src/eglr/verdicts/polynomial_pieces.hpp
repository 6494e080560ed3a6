#pragma once

#include <span>
#include <vector>

#include "eglr/lr/support_index.hpp"
#include "eglr/verdicts/local_algebra.hpp"

namespace eglr::verify {

/// The rank of some functions and, if they are dependent, one relation among them.
struct Span {
  std::size_t rank = 0;
  std::vector<Index> related{};
  std::vector<Rational> coefficients{};
};

/// Boxes on which every function is one polynomial. They are the mesh's, except that a box is
/// cut up if a function from a faulty file has a knot inside it. The support index must outlive
/// this.
template <std::size_t Axes>
class PolynomialPieces {
 public:
  /// If the functions are known to lie in the spline space, no box is cut.
  PolynomialPieces(const SupportIndex<Axes>& support_index, bool are_in_space);

  [[nodiscard]] const SupportIndex<Axes>& support_index() const { return *support_index_; }
  [[nodiscard]] Index size() const { return static_cast<Index>(facts_.size()); }
  [[nodiscard]] const nd::TickBox<Axes>& ticks(Index piece) const {
    return pieces_.empty() ? support_index_->grid().boxes()[piece] : pieces_[piece].box;
  }
  [[nodiscard]] nd::Box<Axes> box(Index piece) const {
    return support_index_->grid().value(ticks(piece));
  }
  /// The functions that are not zero on a piece.
  [[nodiscard]] std::vector<Index> functions_on(Index piece) const;
  /// The same into a list that a loop uses again.
  void find_functions_on(Index piece, std::vector<Index>& functions) const;

  /// The facts about all of them.
  [[nodiscard]] const LocalFacts& facts(Index piece) const { return facts_[piece]; }
  /// The span of sorted `functions` on the union of some pieces, by exact elimination.
  [[nodiscard]] Span span_on(std::span<const Index> pieces, std::span<const Index> functions) const;

 private:
  struct Piece {
    nd::TickBox<Axes> box;
    Index part_of = 0;
  };

  void cut_up(Index box);

  const SupportIndex<Axes>* support_index_;
  /// Empty if they are just the boxes.
  std::vector<Piece> pieces_;
  std::vector<LocalFacts> facts_;
};

}  // namespace eglr::verify
