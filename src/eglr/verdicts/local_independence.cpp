#include <fmt/format.h>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

template <std::size_t Axes>
BasicVerdict<Axes> local_independence(const Patches<Axes>& patches) {
  for (Index patch = 0; patch < patches.size(); ++patch) {
    if (patches.facts(patch).independent) continue;
    const std::vector<Index> functions = patches.functions_on(patch);
    const Span span = patches.span_on({&patch, 1}, functions);
    if (span.rank == functions.size()) continue;
    return BasicVerdict<Axes>::failing(
        {.summary = fmt::format(
             "the {} functions on the box {} have rank {}; {} of them cancel there",
             functions.size(), to_string(patches.box(patch)), span.rank, span.related.size()),
         .boxes = {patches.box(patch)},
         .functions = patches.survey().splines(span.related),
         .coefficients = span.coefficients});
  }
  return {};
}

template BasicVerdict<2> local_independence(const Patches<2>&);
template BasicVerdict<3> local_independence(const Patches<3>&);

}  // namespace eglr::verify
