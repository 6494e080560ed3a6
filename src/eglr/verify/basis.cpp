#include <fmt/core.h>

#include <algorithm>

#include "eglr/verify/claims.hpp"
#include "eglr/verify/derivation.hpp"

namespace eglr::verify {

namespace {

TickSpline in_ticks(const Survey& survey, Index function) {
  TickSpline spline{};
  for (const Axis axis : both_axes) {
    std::ranges::copy(survey.knots(function, axis), spline[axis].begin());
  }
  return spline;
}

BSpline in_values(const Survey& survey, const TickSpline& ticks) {
  BSpline spline;
  for (const Axis axis : both_axes) {
    for (std::size_t k = 0; k < survey.knot_count(axis); ++k) {
      spline[axis].push_back(survey.grid().value(axis, ticks[axis][k]));
    }
  }
  return spline;
}

Verdict blame(const BSpline& spline, const std::string& cause) {
  return Verdict::failing({.summary = to_string(spline) + cause, .functions = {spline}});
}

}  // namespace

Verdict basis(const Survey& survey) {
  const std::vector<Term> expected = derive_functions(survey.grid());
  const std::vector<Function>& given = survey.functions();
  const auto common = static_cast<Index>(std::min(expected.size(), given.size()));
  const auto differs = [&](Index k) {
    return expected[k].spline != in_ticks(survey, k) || expected[k].weight != given[k].weight;
  };
  const Index i = survey.workers().find_first(common, differs).value_or(common);
  if (i == expected.size() && i == given.size()) return {};

  if (i == given.size() || (i < common && expected[i].spline < in_ticks(survey, i))) {
    return blame(in_values(survey, expected[i].spline),
                 " comes from knot insertion but is missing");
  }
  if (i == expected.size() || expected[i].spline != in_ticks(survey, i)) {
    const bool is_repeat = i > 0 && given[i - 1].spline == given[i].spline;
    return blame(given[i].spline,
                 is_repeat ? " is listed twice" : " does not come from knot insertion");
  }
  return blame(given[i].spline,
               fmt::format(" has weight {}, but knot insertion gives {}",
                           given[i].weight.to_string(), expected[i].weight.to_string()));
}

}  // namespace eglr::verify
