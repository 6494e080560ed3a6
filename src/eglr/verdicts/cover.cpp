#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

template <std::size_t Axes>
BasicVerdict<Axes> cover(const SupportIndex<Axes>& support_index, bool are_in_space) {
  const GridOf<Axes>& grid = support_index.grid();
  const auto expected = static_cast<std::ptrdiff_t>(nd::monomial_count(grid.mesh().degree()));
  const auto covers = [&](Index box) {
    return [&, box](Index function) {
      return contains(support_index.support(function), grid.boxes()[box]);
    };
  };
  const auto box = support_index.workers().find_first(grid.boxes().size(), [&](Index each) {
    const auto over = support_index.functions_on(each);
    return (are_in_space ? std::ssize(over) : std::ranges::count_if(over, covers(each))) !=
           expected;
  });
  if (!box) return {};

  std::vector<Index> around;
  std::ranges::copy_if(support_index.functions_on(*box), std::back_inserter(around), covers(*box));
  const nd::Box<Axes> culprit = grid.value(grid.boxes()[*box]);
  return BasicVerdict<Axes>::failing(
      {.summary = fmt::format("the box {} lies in {} supports, not {}", to_string(culprit),
                              around.size(), expected),
       .boxes = {culprit},
       .functions = support_index.splines(around)});
}

template BasicVerdict<2> cover(const SupportIndex<2>&, bool);
template BasicVerdict<3> cover(const SupportIndex<3>&, bool);

}  // namespace eglr::verify
