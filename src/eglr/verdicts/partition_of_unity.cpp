#include <fmt/format.h>

#include "eglr/numbers/short_text.hpp"
#include "eglr/operators.hpp"
#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

/// A point of the box, and the sum there, which is not 1. A polynomial of the mesh's degree that is
/// 1 on a grid of p + 1 points each way is 1 everywhere, so the search cannot come up empty.
std::string where_sum_differs(const std::vector<BSpline>& splines, const Box& box,
                              const Mesh& mesh) {
  const Degree& degree = mesh.degree();
  const auto sample = [&](Axis axis, int k) {
    return box[axis].low + (Rational(k, degree[axis] + 2) * box[axis].length());
  };
  Point point;
  Rational sum = 1;
  for (int k = 0; sum == 1 && k < (degree.x + 1) * (degree.y + 1); ++k) {
    point = {sample(Axis::x, 1 + (k % (degree.x + 1))), sample(Axis::y, 1 + (k / (degree.x + 1)))};
    sum = 0;
    for (const BSpline& spline : splines) sum += evaluate(spline, mesh.domain(), point);
  }
  return fmt::format("{} at {}", short_text(sum), to_string(point));
}

}  // namespace

Verdict partition_of_unity(const Patches& patches) {
  for (Index patch = 0; patch < patches.size(); ++patch) {
    if (patches.facts(patch).sum_to_one) continue;
    const Box box = patches.box(patch);
    const auto splines = patches.survey().splines(patches.functions_on(patch));
    return Verdict::failing(
        {.summary = fmt::format("the {} unweighted functions on the box {} sum to {}",
                                splines.size(), to_string(box),
                                where_sum_differs(splines, box, patches.survey().grid().mesh())),
         .boxes = {box},
         .functions = splines});
  }
  return {};
}

}  // namespace eglr::verify
