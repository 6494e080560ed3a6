// Block elimination: if the functions that remain on a patch are independent there, no relation
// can hold any of them, so they go. What never goes is settled by one exact elimination.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

template <std::size_t Axes>
class Elimination {
 public:
  explicit Elimination(const Patches<Axes>& patches)
      : patches_(&patches), remains_(patches.survey().function_count(), true) {
    for (Index patch = 0; patch < patches.size(); ++patch) {
      if (!patches.facts(patch).independent) doubtful_.push_back(patch);
    }
    // Each function lives on some patch.
    if (doubtful_.empty()) {
      remains_.flip();
      return;
    }
    std::vector<Index> functions;
    for (Index patch = 0; patch < patches.size(); ++patch) {
      if (!patches.facts(patch).independent) continue;
      patches.find_functions_on(patch, functions);
      for (const Index function : functions) remains_[function] = false;
    }
    remove_while_possible(Lists(remains_.size(), [&](const auto& add) {
      for (const Index patch : doubtful_) {
        for (const Index function : patches.functions_on(patch)) add(function, patch);
      }
    }));
  }

  [[nodiscard]] Span span() const {
    std::vector<Index> remaining;
    for (Index function = 0; function < remains_.size(); ++function) {
      if (remains_[function]) remaining.push_back(function);
    }
    Span span = patches_->span_on(doubtful_, remaining);
    span.rank += remains_.size() - remaining.size();
    return span;
  }

 private:
  void remove_while_possible(const Lists& doubtful_patches_of) {
    LocalAlgebra<Axes> algebra(patches_->survey());
    const std::size_t monomials = nd::monomial_count(patches_->survey().table().degree);
    std::set<Index> pending(doubtful_.begin(), doubtful_.end());
    while (!pending.empty()) {
      const Index patch = pending.extract(pending.begin()).value();
      std::vector<Index> functions = patches_->functions_on(patch);
      std::erase_if(functions, [&](Index function) { return !remains_[function]; });
      if (functions.empty() || functions.size() > monomials ||
          !algebra.facts(patches_->ticks(patch), functions).independent) {
        continue;
      }
      for (const Index function : functions) {
        remains_[function] = false;
        const auto affected = doubtful_patches_of[function];
        pending.insert(affected.begin(), affected.end());
      }
    }
  }

  const Patches<Axes>* patches_;
  std::vector<bool> remains_;
  std::vector<Index> doubtful_;
};

}  // namespace

template <std::size_t Axes>
Span span_of(const Patches<Axes>& patches) {
  return Elimination<Axes>(patches).span();
}

template <std::size_t Axes>
BasicVerdict<Axes> independence(const BasicSurvey<Axes>& survey, const Span& span) {
  if (span.rank == survey.function_count()) return {};
  return BasicVerdict<Axes>::failing(
      {.summary = fmt::format("the {} functions have rank {}; {} of them cancel everywhere",
                              survey.function_count(), span.rank, span.related.size()),
       .functions = survey.splines(span.related),
       .coefficients = span.coefficients});
}

template Span span_of(const Patches<2>&);
template Span span_of(const Patches<3>&);
template BasicVerdict<2> independence(const BasicSurvey<2>&, const Span&);
template BasicVerdict<3> independence(const BasicSurvey<3>&, const Span&);

}  // namespace eglr::verify
