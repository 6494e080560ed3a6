#include <fmt/format.h>

#include "eglr/numbers/short_text.hpp"
#include "eglr/operators.hpp"
#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

/// A point of the box, and the sum there, which is not 1. A polynomial of the mesh's degree that is
/// 1 on a grid of p + 1 points each way is 1 everywhere, so the search cannot come up empty.
template <std::size_t Axes>
std::string where_sum_differs(const std::vector<nd::Spline<Axes>>& splines,
                              const nd::Box<Axes>& box, const nd::Degree<Axes>& degree) {
  for (std::size_t k = 0;; ++k) {
    nd::Point<Axes> point;
    std::size_t rest = k;
    for (const Axis axis : all_axes<Axes>) {
      const auto count = static_cast<std::size_t>(degree[axis]) + 1;
      point[axis] = box[axis].low + (Rational(1 + (rest % count), count + 1) * box[axis].length());
      rest /= count;
    }
    Rational sum;
    for (const nd::Spline<Axes>& spline : splines) {
      Rational value = 1;
      for (const Axis axis : all_axes<Axes>)
        value = value * taylor_coefficients(spline[axis], point[axis], Side::high).front();
      sum += value;
    }
    if (sum != 1) return fmt::format("{} at {}", short_text(sum), to_string(point));
  }
}

}  // namespace

template <std::size_t Axes>
BasicVerdict<Axes> partition_of_unity(const PolynomialPieces<Axes>& pieces) {
  for (Index piece = 0; piece < pieces.size(); ++piece) {
    if (pieces.facts(piece).sum_to_one) continue;
    const nd::Box<Axes> box = pieces.box(piece);
    const auto splines = pieces.support_index().splines(pieces.functions_on(piece));
    return BasicVerdict<Axes>::failing(
        {.summary = fmt::format(
             "the {} unweighted functions on the box {} sum to {}", splines.size(), to_string(box),
             where_sum_differs(splines, box, pieces.support_index().table().degree)),
         .boxes = {box},
         .functions = splines});
  }
  return {};
}

template BasicVerdict<2> partition_of_unity(const PolynomialPieces<2>&);
template BasicVerdict<3> partition_of_unity(const PolynomialPieces<3>&);

}  // namespace eglr::verify
