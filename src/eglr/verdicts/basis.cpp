#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <mutex>
#include <optional>
#include <unordered_map>

#include "eglr/lr/words.hpp"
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
  explicit Ledger(const SupportIndex<Axes>& support_index)
      : support_index_(&support_index),
        slots_(large_vector<Index>(std::bit_ceil(slots_for(support_index.function_count())), none)),
        is_one_(support_index.function_count()) {
    for (Index function = 0; function < support_index.function_count(); ++function) {
      Index& slot = slots_[slot_of(
          per_axis<Axes>([&](Axis axis) { return support_index.knots(function, axis); }))];
      if (slot == none) slot = function;
    }
  }

  /// For any thread.
  void credit(std::span<const DerivedTerm<Axes>> terms) {
    std::vector<Index> positions;
    positions.reserve(terms.size());
    for (const DerivedTerm<Axes>& term : terms) positions.push_back(slots_[slot_of(term.knots)]);

    const std::scoped_lock lock(mutex_);
    for (std::size_t k = 0; k < terms.size(); ++k) {
      if (positions[k] != none) {
        add(positions[k], *terms[k].weight);
      } else if (nd::Spline<Axes> spline = in_values<Axes>(support_index_->grid(), terms[k]);
                 !first_missing_ || spline < *first_missing_) {
        first_missing_ = std::move(spline);
      }
    }
  }

  [[nodiscard]] bool is_one(Index function) const { return is_one_[function]; }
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

  /// Collisions cost a small mesh more than the memory does.
  static std::size_t slots_for(std::size_t functions) {
    constexpr std::size_t most_spare = 8192;
    return functions + std::max(functions / 4, std::min(4 * functions, most_spare)) + 1;
  }

  static constexpr Index none = std::numeric_limits<Index>::max();

  /// The slot of the function with these knots, or the free one where it would be.
  [[nodiscard, gnu::flatten]] std::size_t slot_of(
      const PerAxis<std::span<const Tick>, Axes>& spline) const {
    std::uint64_t sum = 0;
    for (const Axis axis : all_axes<Axes>) sum = folded(spline[axis], sum);
    const auto is_it = [&](Index function) {
      return on_every_axis<Axes>(
          [&](Axis axis) { return are_same(support_index_->knots(function, axis), spline[axis]); });
    };
    for (std::size_t slot = mixed(sum);; ++slot) {
      slot &= slots_.size() - 1;
      if (slots_[slot] == none || is_it(slots_[slot])) return slot;
    }
  }

  const SupportIndex<Axes>* support_index_;
  /// A hash table of the functions, with linear probing.
  std::vector<Index> slots_;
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
BasicVerdict<Axes> basis(const SupportIndex<Axes>& support_index) {
  Ledger<Axes> derived(support_index);
  derive_functions<Axes>(support_index.grid(),
                         [&](std::span<const DerivedTerm<Axes>> terms) { derived.credit(terms); });
  const auto& given = support_index.table();
  const auto wrong =
      support_index.workers().find_first(support_index.function_count(), [&](Index k) {
        if (given.weights.empty() && derived.is_one(k)) return false;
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

template BasicVerdict<2> basis(const SupportIndex<2>&);
template BasicVerdict<3> basis(const SupportIndex<3>&);

}  // namespace eglr::verify
