#include "eglr/verify/patches.hpp"

#include <algorithm>
#include <utility>

namespace eglr::verify {

namespace {

/// The edges of a box on one axis, and the knots between them.
void find_cuts(const Survey& survey, Index box, Axis axis, std::vector<Tick>& cuts) {
  const auto [low, high] = survey.grid().boxes()[box][axis];
  cuts = {low, high};
  for (const Index function : survey.functions_on(box)) {
    for (const Tick knot : survey.knots(function, axis)) {
      if (low < knot && knot < high) cuts.push_back(knot);
    }
  }
  std::ranges::sort(cuts);
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
}

}  // namespace

Patches::Patches(const Survey& survey) : survey_(&survey) {
  std::vector<Tick> x;
  std::vector<Tick> y;
  for (Index box = 0; box < survey.grid().boxes().size(); ++box) {
    find_cuts(survey, box, Axis::x, x);
    find_cuts(survey, box, Axis::y, y);
    for (std::size_t i = 1; i < x.size(); ++i) {
      for (std::size_t j = 1; j < y.size(); ++j) {
        patches_.push_back({{{x[i - 1], x[i]}, {y[j - 1], y[j]}}, box});
      }
    }
  }
  for (Index patch = 0; patch < size(); ++patch) {
    patches_[patch].facts = facts(patch, functions_on(patch));
  }
}

std::vector<Index> Patches::functions_on(Index patch) const {
  const auto on_box = survey_->functions_on(patches_[patch].part_of);
  std::vector<Index> functions(on_box.begin(), on_box.end());
  std::erase_if(functions, [&](Index function) {
    return !overlaps(survey_->support(function), patches_[patch].box);
  });
  return functions;
}

Span Patches::span_on(std::span<const Index> patches, std::span<const Index> functions) const {
  // A function's vector is its polynomials, patch after patch.
  constexpr std::size_t max_monomials = std::size_t{max_degree + 1} * (max_degree + 1);
  std::vector<SparseVector> vectors(functions.size());
  for (std::size_t k = 0; k < patches.size(); ++k) {
    for (const Index function : functions_on(patches[k])) {
      const auto found = std::ranges::lower_bound(functions, function);
      if (found == functions.end() || *found != function) continue;
      SparseVector& vector = vectors[static_cast<std::size_t>(found - functions.begin())];
      for (auto& [index, value] : local_polynomial(*survey_, patches_[patches[k]].box, function)) {
        vector.push_back({(k * max_monomials) + index, std::move(value)});
      }
    }
  }
  const Rank rank = exact_rank(vectors);
  Span span{rank.rank};
  for (auto& [position, coefficient] : to_sparse(rank.null_vector)) {
    span.related.push_back(functions[position]);
    span.coefficients.push_back(std::move(coefficient));
  }
  return span;
}

}  // namespace eglr::verify
