#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <optional>

#include "eglr/base/large_vector.hpp"
#include "eglr/numbers/short_text.hpp"
#include "eglr/verdicts/claims.hpp"
#include "eglr/verdicts/derivation.hpp"

namespace eglr::verify {

namespace {

BSpline in_values(const Grid& grid, const DerivedTerm& term) {
  BSpline spline;
  for (const Axis axis : both_axes) {
    for (const Tick knot : term.knots[axis]) spline[axis].push_back(grid.value(axis, knot));
  }
  return spline;
}

/// Credits each derived term to the first given function with its knots, so that no second list of
/// all the functions is ever made.
class Ledger {
 public:
  explicit Ledger(const Survey& survey)
      : survey_(&survey),
        by_start_(survey.grid().ticks(Axis::x).count(),
                  [&](const auto& add) {
                    for (Index k = 0; k < survey.functions().size(); ++k)
                      add(survey.support(k).x.low, k);
                  }),
        weights_(large_vector<Rational>(survey.functions().size())) {}

  /// For any thread.
  void credit(std::span<const DerivedTerm> terms) {
    std::vector<std::optional<Index>> positions;
    positions.reserve(terms.size());
    for (const DerivedTerm& term : terms) positions.push_back(position_of(term.knots));

    const std::scoped_lock lock(mutex_);
    for (std::size_t k = 0; k < terms.size(); ++k) {
      if (positions[k]) {
        weights_[*positions[k]] += *terms[k].weight;
      } else if (BSpline spline = in_values(survey_->grid(), terms[k]);
                 !first_missing_ || spline < *first_missing_) {
        first_missing_ = std::move(spline);
      }
    }
  }

  /// Knot insertion gives only positive weights, so 0 means that it did not give the function.
  [[nodiscard]] const Rational& weight(Index function) const { return weights_[function]; }
  [[nodiscard]] const std::optional<BSpline>& first_missing() const { return first_missing_; }

 private:
  [[nodiscard]] std::optional<Index> position_of(
      const PerAxis<std::span<const Tick>>& spline) const {
    const auto order = [&](Index function) {
      for (const Axis axis : both_axes) {
        const auto knots = survey_->knots(function, axis);
        const auto [given, derived] = std::ranges::mismatch(knots, spline[axis]);
        if (given != knots.end()) return *given <=> *derived;
      }
      return std::strong_ordering::equal;
    };
    const auto candidates = by_start_[spline.x.front()];
    const auto found =
        std::ranges::partition_point(candidates, [&](Index k) { return order(k) < 0; });
    if (found == candidates.end() || order(*found) != 0) return std::nullopt;
    return *found;
  }

  const Survey* survey_;
  /// For each x tick, the functions that start there.
  Lists by_start_;
  std::mutex mutex_;
  std::vector<Rational> weights_;
  std::optional<BSpline> first_missing_;
};

Verdict blame(const BSpline& spline, const std::string& cause) {
  return Verdict::failing({.summary = to_string(spline) + cause, .functions = {spline}});
}

}  // namespace

Verdict basis(const Survey& survey) {
  Ledger derived(survey);
  derive_functions(survey.grid(),
                   [&](std::span<const DerivedTerm> terms) { derived.credit(terms); });
  const FunctionList& given = survey.functions();
  const auto wrong = survey.workers().find_first(given.size(), [&](Index k) {
    return derived.weight(k).sign() == 0 || derived.weight(k) != given.weight(k);
  });

  const auto& missing = derived.first_missing();
  if (missing && (!wrong || *missing < given[*wrong].spline)) {
    return blame(*missing, " comes from knot insertion but is missing");
  }
  if (!wrong) return {};
  const auto [spline, weight] = given[*wrong];
  if (derived.weight(*wrong).sign() == 0) {
    const bool is_repeat = *wrong > 0 && given[*wrong - 1].spline == spline;
    return blame(spline, is_repeat ? " is listed twice" : " does not come from knot insertion");
  }
  return blame(spline, fmt::format(" has weight {}, but knot insertion gives {}",
                                   short_text(weight), short_text(derived.weight(*wrong))));
}

}  // namespace eglr::verify
