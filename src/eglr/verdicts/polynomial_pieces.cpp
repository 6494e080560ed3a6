#include "eglr/verdicts/polynomial_pieces.hpp"

#include <algorithm>
#include <utility>

namespace eglr::verify {

namespace {

/// The knots inside a box on one axis, with repeats.
template <std::size_t Axes>
std::vector<Tick> inner_knots(const SupportIndex<Axes>& support_index, Index box, Axis axis) {
  const auto [low, high] = support_index.grid().boxes()[box][axis];
  std::vector<Tick> inner;
  if (low + 1 == high) return inner;
  for (const Index function : support_index.functions_on(box)) {
    for (const Tick knot : support_index.knots(function, axis)) {
      if (low < knot && knot < high) inner.push_back(knot);
    }
  }
  return inner;
}

}  // namespace

template <std::size_t Axes>
PolynomialPieces<Axes>::PolynomialPieces(const SupportIndex<Axes>& support_index, bool are_in_space)
    : support_index_(&support_index) {
  const std::size_t box_count = support_index.grid().boxes().size();
  for (Index box = 0; box < box_count && !are_in_space; ++box) cut_up(box);
  facts_.resize(std::max(box_count, pieces_.size()));
  support_index.workers().for_each_block(size(), [&](Index begin, Index end) {
    LocalAlgebra<Axes> algebra(support_index);
    std::vector<Index> functions;
    for (Index piece = begin, waiting = begin; piece < end; ++piece) {
      if (!are_in_space) find_functions_on(piece, functions);
      algebra.ask(ticks(piece), are_in_space ? support_index.functions_on(piece) : functions);
      if (piece + 1 == end || piece + 1 - waiting == Factors::batch)
        algebra.answer(std::span(facts_).subspan(std::exchange(waiting, piece + 1)));
    }
  });
}

template <std::size_t Axes>
void PolynomialPieces<Axes>::cut_up(Index box) {
  const nd::TickBox<Axes>& whole = support_index_->grid().boxes()[box];
  auto cuts = per_axis<Axes>([&](Axis axis) { return inner_knots(*support_index_, box, axis); });
  for (const Axis axis : all_axes<Axes>) {
    std::vector<Tick>& ticks = cuts[axis];
    ticks.insert(ticks.end(), {whole[axis].low, whole[axis].high});
    std::ranges::sort(ticks);
    ticks.erase(std::unique(ticks.begin(), ticks.end()), ticks.end());
  }
  nd::for_each_index(per_axis<Axes>([&](Axis axis) { return cuts[axis].size() - 1; }),
                     [&](const auto& index) {
                       const auto side = [&](Axis axis) {
                         return TickInterval{cuts[axis][index[axis]], cuts[axis][index[axis] + 1]};
                       };
                       pieces_.push_back({per_axis<Axes>(side), box});
                     });
}

template <std::size_t Axes>
void PolynomialPieces<Axes>::find_functions_on(Index piece, std::vector<Index>& functions) const {
  const auto on_box =
      support_index_->functions_on(pieces_.empty() ? piece : pieces_[piece].part_of);
  functions.assign(on_box.begin(), on_box.end());
  if (pieces_.empty()) return;
  std::erase_if(functions, [&](Index function) {
    return !overlaps(support_index_->support(function), ticks(piece));
  });
}

template <std::size_t Axes>
std::vector<Index> PolynomialPieces<Axes>::functions_on(Index piece) const {
  std::vector<Index> functions;
  find_functions_on(piece, functions);
  return functions;
}

template <std::size_t Axes>
Span PolynomialPieces<Axes>::span_on(std::span<const Index> pieces,
                                     std::span<const Index> functions) const {
  // A function's vector is its polynomials, piece after piece.
  const std::size_t monomials = nd::monomial_count(support_index_->table().degree);
  std::vector<SparseVector> vectors(functions.size());
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    for (const Index function : functions_on(pieces[k])) {
      const auto found = std::ranges::lower_bound(functions, function);
      if (found == functions.end() || *found != function) continue;
      SparseVector& vector = vectors[static_cast<std::size_t>(found - functions.begin())];
      for (auto& [index, value] : local_polynomial(*support_index_, ticks(pieces[k]), function)) {
        vector.push_back({(k * monomials) + index, std::move(value)});
      }
    }
  }
  const Rank rank = exact_rank(vectors);
  Span span{rank.rank};
  for (auto& [position, coefficient] : to_sparse(rank.null_vector)) {
    span.related.push_back(functions[position]);
    span.coefficients.push_back(std::move(coefficient));
  }
  return span;
}

template class PolynomialPieces<2>;
template class PolynomialPieces<3>;

}  // namespace eglr::verify
