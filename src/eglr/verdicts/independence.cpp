// Block elimination: if the functions that remain on a piece are independent there, no relation
// can hold any of them, so they go. What never goes is settled by one exact elimination.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

template <std::size_t Axes>
class Elimination {
 public:
  explicit Elimination(const PolynomialPieces<Axes>& pieces)
      : pieces_(&pieces), remains_(pieces.support_index().function_count(), true) {
    for (Index piece = 0; piece < pieces.size(); ++piece) {
      if (!pieces.facts(piece).independent) doubtful_.push_back(piece);
    }
    // Each function lives on some piece.
    if (doubtful_.empty()) {
      remains_.flip();
      return;
    }
    std::vector<Index> functions;
    for (Index piece = 0; piece < pieces.size(); ++piece) {
      if (!pieces.facts(piece).independent) continue;
      pieces.find_functions_on(piece, functions);
      for (const Index function : functions) remains_[function] = false;
    }
    remove_while_possible(CsrArray(remains_.size(), [&](const auto& add) {
      for (const Index piece : doubtful_) {
        for (const Index function : pieces.functions_on(piece)) add(function, piece);
      }
    }));
  }

  [[nodiscard]] Span span() const {
    std::vector<Index> remaining;
    for (Index function = 0; function < remains_.size(); ++function) {
      if (remains_[function]) remaining.push_back(function);
    }
    Span span = pieces_->span_on(doubtful_, remaining);
    span.rank += remains_.size() - remaining.size();
    return span;
  }

 private:
  void remove_while_possible(const CsrArray& doubtful_pieces_of) {
    LocalAlgebra<Axes> algebra(pieces_->support_index());
    const std::size_t monomials = nd::monomial_count(pieces_->support_index().table().degree);
    std::set<Index> pending(doubtful_.begin(), doubtful_.end());
    while (!pending.empty()) {
      const Index piece = pending.extract(pending.begin()).value();
      std::vector<Index> functions = pieces_->functions_on(piece);
      std::erase_if(functions, [&](Index function) { return !remains_[function]; });
      if (functions.empty() || functions.size() > monomials ||
          !algebra.facts(pieces_->ticks(piece), functions).independent) {
        continue;
      }
      for (const Index function : functions) {
        remains_[function] = false;
        const auto affected = doubtful_pieces_of[function];
        pending.insert(affected.begin(), affected.end());
      }
    }
  }

  const PolynomialPieces<Axes>* pieces_;
  std::vector<bool> remains_;
  std::vector<Index> doubtful_;
};

}  // namespace

template <std::size_t Axes>
Span span_of(const PolynomialPieces<Axes>& pieces) {
  return Elimination<Axes>(pieces).span();
}

template <std::size_t Axes>
BasicVerdict<Axes> independence(const SupportIndex<Axes>& support_index, const Span& span) {
  if (span.rank == support_index.function_count()) return {};
  return BasicVerdict<Axes>::failing(
      {.summary = fmt::format("the {} functions have rank {}; {} of them cancel everywhere",
                              support_index.function_count(), span.rank, span.related.size()),
       .functions = support_index.splines(span.related),
       .coefficients = span.coefficients});
}

template Span span_of(const PolynomialPieces<2>&);
template Span span_of(const PolynomialPieces<3>&);
template BasicVerdict<2> independence(const SupportIndex<2>&, const Span&);
template BasicVerdict<3> independence(const SupportIndex<3>&, const Span&);

}  // namespace eglr::verify
