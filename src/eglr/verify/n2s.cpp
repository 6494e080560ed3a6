#include "eglr/verify/claims.hpp"

namespace eglr::verify {

Verdict n2s(const Survey& survey) {
  const std::vector<Function>& functions = survey.functions();
  std::vector<bool> examined(functions.size());
  for (Index box = 0; box < survey.grid().boxes().size(); ++box) {
    for (const Index inner : survey.functions_on(box)) {
      if (examined[inner]) continue;
      examined[inner] = true;
      // A support around this one overlaps each of its boxes, so any one box gives all candidates.
      for (const Index outer : survey.functions_on(box)) {
        const BSpline& small = functions[inner].spline;
        const BSpline& large = functions[outer].spline;
        if (outer != inner && contains(survey.support(outer), survey.support(inner)) &&
            is_nested_in(small, large)) {
          return Verdict::failing(
              {.summary = to_string(small) + " is nested in " + to_string(large),
               .functions = {small, large}});
        }
      }
    }
  }
  return {};
}

}  // namespace eglr::verify
