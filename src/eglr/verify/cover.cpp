#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "eglr/verify/claims.hpp"

namespace eglr::verify {

Verdict cover(const Survey& survey) {
  const Grid& grid = survey.grid();
  const Degree& degree = grid.mesh().degree();
  const int expected = (degree.x + 1) * (degree.y + 1);
  std::vector<Index> around;
  for (Index box = 0; box < grid.boxes().size(); ++box) {
    around.clear();
    std::ranges::copy_if(survey.functions_on(box), std::back_inserter(around), [&](Index function) {
      return contains(survey.support(function), grid.boxes()[box]);
    });
    if (std::ssize(around) == expected) continue;
    const Box culprit = grid.value(grid.boxes()[box]);
    return Verdict::failing({.summary = fmt::format("the box {} lies in {} supports, not {}",
                                                    to_string(culprit), around.size(), expected),
                             .boxes = {culprit},
                             .functions = survey.splines(around)});
  }
  return {};
}

}  // namespace eglr::verify
