#include <fmt/format.h>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

template <std::size_t Axes>
BasicVerdict<Axes> local_independence(const PolynomialPieces<Axes>& pieces) {
  for (Index piece = 0; piece < pieces.size(); ++piece) {
    if (pieces.facts(piece).independent) continue;
    const std::vector<Index> functions = pieces.functions_on(piece);
    const Span span = pieces.span_on({&piece, 1}, functions);
    if (span.rank == functions.size()) continue;
    return BasicVerdict<Axes>::failing(
        {.summary = fmt::format(
             "the {} functions on the box {} have rank {}; {} of them cancel there",
             functions.size(), to_string(pieces.box(piece)), span.rank, span.related.size()),
         .boxes = {pieces.box(piece)},
         .functions = pieces.support_index().splines(span.related),
         .coefficients = span.coefficients});
  }
  return {};
}

template BasicVerdict<2> local_independence(const PolynomialPieces<2>&);
template BasicVerdict<3> local_independence(const PolynomialPieces<3>&);

}  // namespace eglr::verify
