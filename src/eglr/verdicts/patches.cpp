#include "eglr/verdicts/patches.hpp"

#include <algorithm>
#include <utility>

namespace eglr::verify {

namespace {

/// The knots inside a box on one axis, with repeats.
template <std::size_t Axes>
std::vector<Tick> inner_knots(const BasicSurvey<Axes>& survey, Index box, Axis axis) {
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

template <std::size_t Axes>
Patches<Axes>::Patches(const BasicSurvey<Axes>& survey, bool are_in_space) : survey_(&survey) {
  const std::size_t box_count = survey.grid().boxes().size();
  for (Index box = 0; box < box_count && !are_in_space; ++box) cut_up(box);
  facts_.resize(std::max(box_count, patches_.size()));
  survey.workers().for_each_block(size(), [&](Index begin, Index end) {
    LocalAlgebra<Axes> algebra(survey);
    std::vector<Index> functions;
    for (Index patch = begin, waiting = begin; patch < end; ++patch) {
      if (!are_in_space) find_functions_on(patch, functions);
      algebra.ask(ticks(patch), are_in_space ? survey.functions_on(patch) : functions);
      if (patch + 1 == end || patch + 1 - waiting == Factors::batch)
        algebra.answer(std::span(facts_).subspan(std::exchange(waiting, patch + 1)));
    }
  });
}

template <std::size_t Axes>
void Patches<Axes>::cut_up(Index box) {
  const nd::TickBox<Axes>& whole = survey_->grid().boxes()[box];
  auto cuts = per_axis<Axes>([&](Axis axis) { return inner_knots(*survey_, box, axis); });
  for (const Axis axis : all_axes<Axes>) {
    std::vector<Tick>& ticks = cuts[axis];
    ticks.insert(ticks.end(), {whole[axis].low, whole[axis].high});
    std::ranges::sort(ticks);
    ticks.erase(std::unique(ticks.begin(), ticks.end()), ticks.end());
  }
  nd::for_each_index(per_axis<Axes>([&](Axis axis) { return cuts[axis].size() - 1; }),
                     [&](const auto& index) {
                       const auto side = [&](Axis axis) {
                         return TickInterval{cuts[axis][index[axis]], cuts[axis][index[axis] + 1]};
                       };
                       patches_.push_back({per_axis<Axes>(side), box});
                     });
}

template <std::size_t Axes>
void Patches<Axes>::find_functions_on(Index patch, std::vector<Index>& functions) const {
  const auto on_box = survey_->functions_on(patches_.empty() ? patch : patches_[patch].part_of);
  functions.assign(on_box.begin(), on_box.end());
  if (patches_.empty()) return;
  std::erase_if(functions, [&](Index function) {
    return !overlaps(survey_->support(function), ticks(patch));
  });
}

template <std::size_t Axes>
std::vector<Index> Patches<Axes>::functions_on(Index patch) const {
  std::vector<Index> functions;
  find_functions_on(patch, functions);
  return functions;
}

template <std::size_t Axes>
Span Patches<Axes>::span_on(std::span<const Index> patches,
                            std::span<const Index> functions) const {
  // A function's vector is its polynomials, patch after patch.
  const std::size_t monomials = nd::monomial_count(survey_->table().degree);
  std::vector<SparseVector> vectors(functions.size());
  for (std::size_t k = 0; k < patches.size(); ++k) {
    for (const Index function : functions_on(patches[k])) {
      const auto found = std::ranges::lower_bound(functions, function);
      if (found == functions.end() || *found != function) continue;
      SparseVector& vector = vectors[static_cast<std::size_t>(found - functions.begin())];
      for (auto& [index, value] : local_polynomial(*survey_, ticks(patches[k]), function)) {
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

template class Patches<2>;
template class Patches<3>;

}  // namespace eglr::verify
