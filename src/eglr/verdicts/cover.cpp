#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

template <std::size_t Axes>
BasicVerdict<Axes> cover(const BasicSurvey<Axes>& survey, bool are_in_space) {
  const GridOf<Axes>& grid = survey.grid();
  const auto expected = static_cast<std::ptrdiff_t>(nd::monomial_count(grid.mesh().degree()));
  const auto covers = [&](Index box) {
    return
        [&, box](Index function) { return contains(survey.support(function), grid.boxes()[box]); };
  };
  const auto box = survey.workers().find_first(grid.boxes().size(), [&](Index each) {
    const auto over = survey.functions_on(each);
    return (are_in_space ? std::ssize(over) : std::ranges::count_if(over, covers(each))) !=
           expected;
  });
  if (!box) return {};

  std::vector<Index> around;
  std::ranges::copy_if(survey.functions_on(*box), std::back_inserter(around), covers(*box));
  const nd::Box<Axes> culprit = grid.value(grid.boxes()[*box]);
  return BasicVerdict<Axes>::failing(
      {.summary = fmt::format("the box {} lies in {} supports, not {}", to_string(culprit),
                              around.size(), expected),
       .boxes = {culprit},
       .functions = survey.splines(around)});
}

template BasicVerdict<2> cover(const BasicSurvey<2>&, bool);
template BasicVerdict<3> cover(const BasicSurvey<3>&, bool);

}  // namespace eglr::verify
