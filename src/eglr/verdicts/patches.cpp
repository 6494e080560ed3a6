#include "eglr/verdicts/patches.hpp"

#include <algorithm>
#include <utility>

namespace eglr::verify {

namespace {

/// The knots inside a box on one axis, with repeats.
std::vector<Tick> inner_knots(const Survey& survey, Index box, Axis axis) {
  const auto [low, high] = survey.grid().boxes()[box][axis];
  std::vector<Tick> inner;
  if (low + 1 == high) return inner;
  for (const Index function : survey.functions_on(box)) {
    for (const Tick knot : survey.knots(function, axis)) {
      if (low < knot && knot < high) inner.push_back(knot);
    }
  }
  return inner;
}

}  // namespace

Patches::Patches(const Survey& survey) : survey_(&survey) {
  const std::size_t box_count = survey.grid().boxes().size();
  const auto cut_up_block = [&](Index begin, Index end, std::vector<Patch>& patches) {
    patches.reserve(end - begin);
    for (Index box = begin; box < end; ++box) cut_up(box, patches);
  };
  patches_ = joined(survey.workers().gather<Patch>(box_count, cut_up_block));

  survey.workers().for_each_block(size(), [&](Index begin, Index end) {
    LocalAlgebra algebra(survey);
    std::vector<Index> functions;
    for (Index patch = begin; patch < end; ++patch) {
      find_functions_on(patch, functions);
      patches_[patch].facts = algebra.facts(ticks(patch), functions);
    }
  });
}

void Patches::cut_up(Index box, std::vector<Patch>& patches) const {
  const TickBox& whole = survey_->grid().boxes()[box];
  PerAxis<std::vector<Tick>> cuts{inner_knots(*survey_, box, Axis::x),
                                  inner_knots(*survey_, box, Axis::y)};
  if (cuts.x.empty() && cuts.y.empty()) return patches.push_back({whole, box});

  for (const Axis axis : both_axes) {
    std::vector<Tick>& ticks = cuts[axis];
    ticks.insert(ticks.end(), {whole[axis].low, whole[axis].high});
    std::ranges::sort(ticks);
    ticks.erase(std::unique(ticks.begin(), ticks.end()), ticks.end());
  }
  const auto& [x, y] = cuts;
  for (std::size_t i = 1; i < x.size(); ++i) {
    for (std::size_t j = 1; j < y.size(); ++j) {
      patches.push_back({{{x[i - 1], x[i]}, {y[j - 1], y[j]}}, box});
    }
  }
}

void Patches::find_functions_on(Index patch, std::vector<Index>& functions) const {
  const auto on_box = survey_->functions_on(patches_[patch].part_of);
  functions.assign(on_box.begin(), on_box.end());
  if (ticks(patch) == survey_->grid().boxes()[patches_[patch].part_of]) return;
  std::erase_if(functions, [&](Index function) {
    return !overlaps(survey_->support(function), ticks(patch));
  });
}

std::vector<Index> Patches::functions_on(Index patch) const {
  std::vector<Index> functions;
  find_functions_on(patch, functions);
  return functions;
}

Span Patches::span_on(std::span<const Index> patches, std::span<const Index> functions) const {
  // A function's vector is its polynomials, patch after patch.
  const std::size_t monomials =
      (survey_->knot_count(Axis::x) - 1) * (survey_->knot_count(Axis::y) - 1);
  std::vector<SparseVector> vectors(functions.size());
  for (std::size_t k = 0; k < patches.size(); ++k) {
    for (const Index function : functions_on(patches[k])) {
      const auto found = std::ranges::lower_bound(functions, function);
      if (found == functions.end() || *found != function) continue;
      SparseVector& vector = vectors[static_cast<std::size_t>(found - functions.begin())];
      for (auto& [index, value] : local_polynomial(*survey_, patches_[patches[k]].box, function)) {
        vector.push_back({(k * monomials) + index, std::move(value)});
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
