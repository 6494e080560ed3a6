#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <optional>
#include <unordered_map>

#include "eglr/numbers/short_text.hpp"
#include "eglr/verdicts/claims.hpp"
#include "eglr/verdicts/derivation.hpp"

namespace eglr::verify {

namespace {

template <std::size_t Axes>
nd::Spline<Axes> in_values(const GridOf<Axes>& grid, const DerivedTerm<Axes>& term) {
  nd::Spline<Axes> spline;
  for (const Axis axis : all_axes<Axes>) {
    for (const Tick knot : term.knots[axis]) spline[axis].push_back(grid.value(axis, knot));
  }
  return spline;
}

/// Credits each derived term to the first given function with its knots, so that no second list of
/// all the functions is ever made.
template <std::size_t Axes>
class Ledger {
 public:
  explicit Ledger(const BasicSurvey<Axes>& survey)
      : survey_(&survey),
        by_start_(survey.grid().ticks(Axis::x).count(),
                  [&](const auto& list) {
                    for (Index k = 0; k < survey.function_count(); ++k)
                      list(survey.extent(k, Axis::x).low, k);
                  }),
        is_one_(survey.function_count()) {}

  /// For any thread.
  void credit(std::span<const DerivedTerm<Axes>> terms) {
    std::vector<std::optional<Index>> positions;
    positions.reserve(terms.size());
    for (const DerivedTerm<Axes>& term : terms) positions.push_back(position_of(term.knots));

    const std::scoped_lock lock(mutex_);
    for (std::size_t k = 0; k < terms.size(); ++k) {
      if (positions[k]) {
        add(*positions[k], *terms[k].weight);
      } else if (nd::Spline<Axes> spline = in_values<Axes>(survey_->grid(), terms[k]);
                 !first_missing_ || spline < *first_missing_) {
        first_missing_ = std::move(spline);
      }
    }
  }

  /// Knot insertion gives only positive weights, so 0 means that it did not give the function.
  [[nodiscard]] Rational weight(Index function) const {
    if (is_one_[function]) return 1;
    const auto other = other_weights_.find(function);
    return other != other_weights_.end() ? other->second : 0;
  }
  [[nodiscard]] const std::optional<nd::Spline<Axes>>& first_missing() const {
    return first_missing_;
  }

 private:
  void add(Index function, const Rational& share) {
    if (share == 1 && !is_one_[function] && other_weights_.empty()) {
      is_one_[function] = true;
      return;
    }
    Rational sum = weight(function) + share;
    is_one_[function] = sum == 1;
    if (is_one_[function]) {
      other_weights_.erase(function);
    } else {
      other_weights_[function] = std::move(sum);
    }
  }

  [[nodiscard, gnu::flatten]] std::optional<Index> position_of(
      const PerAxis<std::span<const Tick>, Axes>& spline) const {
    const auto order = [&](Index function) {
      std::strong_ordering found = std::strong_ordering::equal;
      on_every_axis<Axes>([&](Axis axis) {
        const auto knots = survey_->knots(function, axis);
        const auto [given, derived] =
            std::mismatch(knots.begin(), knots.end(), spline[axis].begin());
        if (given != knots.end()) found = *given <=> *derived;
        return given == knots.end();
      });
      return found;
    };
    const auto candidates = by_start_[spline[Axis::x].front()];
    const auto found =
        std::ranges::partition_point(candidates, [&](Index k) { return order(k) < 0; });
    if (found == candidates.end() || order(*found) != 0) return std::nullopt;
    return *found;
  }

  const BasicSurvey<Axes>* survey_;
  /// For each x tick, the functions that start there.
  Lists by_start_;
  std::mutex mutex_;
  /// On a large mesh nearly all are, and a number for each would be a tenth of the memory.
  std::vector<bool> is_one_;
  std::unordered_map<Index, Rational> other_weights_;
  std::optional<nd::Spline<Axes>> first_missing_;
};

template <std::size_t Axes>
BasicVerdict<Axes> blame(const nd::Spline<Axes>& spline, const std::string& cause) {
  return BasicVerdict<Axes>::failing({.summary = to_string(spline) + cause, .functions = {spline}});
}

}  // namespace

template <std::size_t Axes>
BasicVerdict<Axes> basis(const BasicSurvey<Axes>& survey) {
  Ledger<Axes> derived(survey);
  derive_functions<Axes>(survey.grid(),
                         [&](std::span<const DerivedTerm<Axes>> terms) { derived.credit(terms); });
  const auto& given = survey.table();
  const auto wrong = survey.workers().find_first(survey.function_count(), [&](Index k) {
    return derived.weight(k).sign() == 0 || derived.weight(k) != given.weight(k);
  });

  const auto& missing = derived.first_missing();
  if (missing && (!wrong || *missing < given.spline(*wrong))) {
    return blame(*missing, " comes from knot insertion but is missing");
  }
  if (!wrong) return {};
  const nd::Spline<Axes> spline = given.spline(*wrong);
  const Rational weight = given.weight(*wrong);
  if (derived.weight(*wrong).sign() == 0) {
    const bool is_repeat = *wrong > 0 && given.spline(*wrong - 1) == spline;
    return blame(spline, is_repeat ? " is listed twice" : " does not come from knot insertion");
  }
  return blame(spline, fmt::format(" has weight {}, but knot insertion gives {}",
                                   short_text(weight), short_text(derived.weight(*wrong))));
}

template BasicVerdict<2> basis(const BasicSurvey<2>&);
template BasicVerdict<3> basis(const BasicSurvey<3>&);

}  // namespace eglr::verify
