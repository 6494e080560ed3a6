#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

Verdict cover(const Survey& survey) {
  const Grid& grid = survey.grid();
  const Degree& degree = grid.mesh().degree();
  const int expected = (degree.x + 1) * (degree.y + 1);
  const auto covers = [&](Index box) {
    return
        [&, box](Index function) { return contains(survey.support(function), grid.boxes()[box]); };
  };
  const auto box = survey.workers().find_first(grid.boxes().size(), [&](Index each) {
    return std::ranges::count_if(survey.functions_on(each), covers(each)) != expected;
  });
  if (!box) return {};

  std::vector<Index> around;
  std::ranges::copy_if(survey.functions_on(*box), std::back_inserter(around), covers(*box));
  const Box culprit = grid.value(grid.boxes()[*box]);
  return Verdict::failing({.summary = fmt::format("the box {} lies in {} supports, not {}",
                                                  to_string(culprit), around.size(), expected),
                           .boxes = {culprit},
                           .functions = survey.splines(around)});
}

}  // namespace eglr::verify
