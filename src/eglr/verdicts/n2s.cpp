#include <optional>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

Verdict n2s(const Survey& survey) {
  const auto spline = [&](Index function) { return survey.functions()[function].spline; };
  const auto outer_of = [&](Index inner) -> std::optional<Index> {
    // A support around this one overlaps each of its boxes, so any one box gives all candidates.
    const TickBox support = survey.support(inner);
    for (const Index outer :
         survey.functions_on(survey.grid().box_at({support.x.low, support.y.low}))) {
      if (outer != inner && contains(survey.support(outer), support) &&
          is_nested_in(spline(inner), spline(outer))) {
        return outer;
      }
    }
    return std::nullopt;
  };
  const auto inner = survey.workers().find_first(survey.functions().size(), outer_of);
  if (!inner) return {};

  const BSpline small = spline(*inner);
  const BSpline large = spline(outer_of(*inner).value());
  return Verdict::failing({.summary = to_string(small) + " is nested in " + to_string(large),
                           .functions = {small, large}});
}

}  // namespace eglr::verify
