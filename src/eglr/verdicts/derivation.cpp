// Knot insertion is written here a second time on purpose: the engine's own, in lr/, is among the
// things that the verdict `basis` judges. That one splits one B-spline at a time. This one takes
// the axes in turn, and applies Boehm's algorithm to whole rows of consecutive B-splines.
// The order of insertion does not change the result, so it is chosen for speed: coarse lines first.

#include "eglr/verdicts/derivation.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <forward_list>
#include <functional>
#include <memory>
#include <mutex>
#include <set>
#include <span>
#include <utility>

#include "eglr/base/large_vector.hpp"
#include "eglr/verdicts/crossings.hpp"
#include "eglr/verdicts/guesses.hpp"

namespace eglr::verify {

namespace {

/// Holds the weights of one turn. Nearly all are 1, and those take no room. For any thread.
class Weights {
 public:
  /// Null stands for 1.
  const Rational* keep(const Rational& weight) {
    if (weight == 1) return nullptr;
    const std::scoped_lock lock(mutex_);
    return &others_.emplace_front(weight);
  }

 private:
  std::mutex mutex_;
  std::forward_list<Rational> others_;
};

/// Millions of these are sorted, so they have only the room that the degree needs. Unused places
/// stay zero.
template <std::size_t Axes, std::size_t Room>
struct BasicTerm {
  static constexpr std::size_t axes = Axes;
  using Spline = PerAxis<std::array<Tick, Room>, Axes>;

  Spline spline{};
  const Rational* kept_weight = nullptr;

  [[nodiscard]] const Rational& weight() const {
    static const Rational one = 1;
    return kept_weight != nullptr ? *kept_weight : one;
  }
};

template <class AnyGrid>
std::size_t knots_along(const AnyGrid& grid, Axis axis) {
  return static_cast<std::size_t>(grid.mesh().degree()[axis]) + 2;
}

template <class Term>
nd::TickBox<Term::axes> support_of(const Term& term, const GridOf<Term::axes>& grid) {
  return per_axis<Term::axes>([&](Axis axis) {
    return TickInterval{term.spline[axis].front(), term.spline[axis][knots_along(grid, axis) - 1]};
  });
}

/// The terms of the constant 1.
template <class Term>
std::vector<Term> bernstein_terms(const GridOf<Term::axes>& grid) {
  std::vector<Term> terms;
  const auto counts = per_axis<Term::axes>([&](Axis axis) { return knots_along(grid, axis) - 1; });
  nd::for_each_index(counts, [&](const auto& index) {
    Term& term = terms.emplace_back();
    for (const Axis axis : all_axes<Term::axes>) {
      std::fill_n(&term.spline[axis][counts[axis] - index[axis]], index[axis] + 1,
                  grid.last_tick(axis));
    }
  });
  return terms;
}

constexpr std::size_t few_terms = 4096;

/// Sorts by the knots on the other axes and last by those on `axis`, and adds up the weights of
/// equal splines.
template <class Term>
void sort_and_add_up(std::vector<Term>& terms, Weights& weights, Axis axis,
                     const GridOf<Term::axes>& grid) {
  const auto length = per_axis<Term::axes>([&](Axis each) { return knots_along(grid, each); });
  auto order = all_axes<Term::axes>;
  std::swap(order[static_cast<std::size_t>(axis)], order.back());
  const auto is_less = [&](const Term& a, const Term& b) {
    for (const Axis each : order) {
      const auto& first = a.spline[each];
      const auto& second = b.spline[each];
      for (std::size_t k = 0; k < length[each]; ++k) {
        if (first[k] != second[k]) return first[k] < second[k];
      }
    }
    return false;
  };
  if (terms.size() < few_terms) {
    // By their first knots they fall into short stretches, at the cost of a copy.
    const auto first_knot = [&](const Term& term) { return term.spline[order.front()].front(); };
    counting_sort(terms, grid.ticks(order.front()).count(), first_knot);
    for (auto from = terms.begin(), to = from; from != terms.end(); from = to) {
      while (to != terms.end() && first_knot(*to) == first_knot(*from)) ++to;
      std::sort(from, to, is_less);
    }
  } else {
    grid.workers().sort(terms.begin(), terms.end(), is_less);
  }
  std::size_t distinct = 0;
  for (const Term& term : terms) {
    if (distinct > 0 && terms[distinct - 1].spline == term.spline) {
      terms[distinct - 1].kept_weight = weights.keep(terms[distinct - 1].weight() + term.weight());
    } else {
      terms[distinct++] = term;
    }
  }
  terms.resize(distinct);
}

/// B-splines with the same knots across an axis and consecutive knots along it: a spline curve.
template <class Term>
class Row {
 public:
  Row(const GridOf<Term::axes>& grid, Axis axis)
      : grid_(&grid), axis_(axis), length_(knots_along(grid, axis)) {
    constexpr std::size_t usual_knots = 64;
    for (auto* list : {&due_, &postponed_, &old_knots_, &knots_}) list->reserve(usual_knots);
  }

  /// Calls `visit` with each longest stretch of consecutive terms that starts from `begin` to
  /// `end`.
  template <class Visit>
  void for_each_starting_in(std::span<const Term> terms, std::size_t begin, std::size_t end,
                            const Visit& visit) const {
    const auto starts_row = [&](std::size_t k) {
      return k == 0 || k == terms.size() || !are_consecutive(terms[k - 1].spline, terms[k].spline);
    };
    while (begin < end && !starts_row(begin)) ++begin;
    for (std::size_t next = begin + 1; begin < end; begin = next++) {
      while (!starts_row(next)) ++next;
      visit(terms.subspan(begin, next - begin));
    }
  }

  /// Takes consecutive terms, and inserts the lines that traverse them and pass `is_due`.
  template <class IsDue>
  void refine(std::span<const Term> terms, const CrossingsOf<Term::axes>& crossings,
              const IsDue& is_due) {
    across_ = terms.front().spline;
    const auto start = std::span(terms.front().spline[axis_]).first(length_ - 1);
    old_knots_.assign(start.begin(), start.end());
    for (const Term& term : terms) old_knots_.push_back(term.spline[axis_][length_ - 1]);
    due_.clear();
    postponed_.clear();
    crossings.for_each_missing(old_knots_, support_of(terms.front(), *grid_), [&](Tick knot) {
      (is_due(knot) ? due_ : postponed_).push_back(knot);
      return true;
    });
    weights_.clear();
    if (is_one_around_due_knots(terms)) {
      knots_.resize(old_knots_.size() + due_.size());
      std::ranges::merge(old_knots_, due_, knots_.begin());
    } else {
      insert_due_knots(terms);
    }
  }

  [[nodiscard]] std::size_t size() const { return knots_.size() - length_ + 1; }
  /// Whether a line that was not due traverses a term's support.
  [[nodiscard]] bool is_crossed(std::size_t k) const {
    const auto next = std::ranges::upper_bound(postponed_, knots_[k]);
    return next != postponed_.end() && *next < knots_[k + length_ - 1];
  }
  [[nodiscard]] Term term(std::size_t k, Weights& kept) const {
    Term term{across_, weights_.empty() ? nullptr : kept.keep(weights_[k])};
    // A loop of known length spares a call of memmove for a few ticks.
    auto& along = term.spline[axis_];
    for (std::size_t j = 0; j < along.size(); ++j) along[j] = j < length_ ? knots_[k + j] : 0;
    return term;
  }

 private:
  [[nodiscard]] bool are_consecutive(const typename Term::Spline& a,
                                     const typename Term::Spline& b) const {
    return on_every_axis<Term::axes>(
               [&](Axis axis) { return axis == axis_ || a[axis] == b[axis]; }) &&
           std::ranges::equal(std::span(a[axis_]).subspan(1, length_ - 1),
                              std::span(b[axis_]).first(length_ - 1), std::equal_to());
  }

  /// If all weights are 1 and no knot is within p of an end, every new weight is a mean of ones.
  [[nodiscard]] bool is_one_around_due_knots(std::span<const Term> terms) const {
    const std::size_t degree = length_ - 2;
    return (due_.empty() || (old_knots_[degree] <= due_.front() &&
                             due_.back() <= old_knots_[old_knots_.size() - 1 - degree])) &&
           std::ranges::all_of(terms, [](const Term& term) { return term.kept_weight == nullptr; });
  }

  /// The curve grows only as far as the next insertion reaches, so that each costs O(p).
  void insert_due_knots(std::span<const Term> terms) {
    knots_ = old_knots_;
    knots_.resize(length_ - 1);
    auto next = terms.begin();
    const auto take_next = [&] {
      knots_.push_back(next->spline[axis_][length_ - 1]);
      weights_.push_back((next++)->weight());
    };
    for (const Tick knot : due_) {
      while (next != terms.end() && next->spline[axis_].front() <= knot) take_next();
      insert(knot);
    }
    while (next != terms.end()) take_next();
  }

  /// Boehm: the new weight k is (1 − α)·w[k − 1] + α·w[k], where α is the place of the new knot
  /// between the old knots k and k + p, held to [0, 1]. Weights beyond the row are zero.
  void insert(Tick knot) {
    const std::size_t degree = length_ - 2;
    const Rational zero;
    weights_.emplace_back();
    for (std::size_t k = weights_.size(); k-- > 0;) {
      if (knots_[k + degree] <= knot) break;
      const Rational& before = k > 0 ? weights_[k - 1] : zero;
      if (knot <= knots_[k]) {
        weights_[k] = before;
      } else if (weights_[k] != before) {
        const Rational alpha = ratio(grid_->scaled_length(axis_, {knots_[k], knot}),
                                     grid_->scaled_length(axis_, {knots_[k], knots_[k + degree]}));
        weights_[k] = before + (alpha * (weights_[k] - before));
      }
    }
    knots_.insert(std::ranges::upper_bound(knots_, knot), knot);
  }

  const GridOf<Term::axes>* grid_;
  Axis axis_;
  std::size_t length_;
  typename Term::Spline across_{};
  std::vector<Tick> due_;
  std::vector<Tick> postponed_;
  std::vector<Tick> old_knots_;
  std::vector<Tick> knots_;
  /// None if all are 1.
  std::vector<Rational> weights_;
};

template <class Term>
class Derivation {
 public:
  static constexpr std::size_t axes = Term::axes;

  explicit Derivation(const GridOf<axes>& grid)
      : grid_(&grid),
        crossings_(per_axis<axes>([&](Axis axis) { return CrossingsOf<axes>(grid, axis); })),
        coarseness_(per_axis<axes>([&](Axis axis) { return coarseness_of(grid, axis); })),
        waiting_(bernstein_terms<Term>(grid)) {}

  void run(const TermTaker<axes>& take) {
    std::set<std::int64_t> stages;
    for (const Axis axis : all_axes<axes>)
      stages.insert(coarseness_[axis].begin(), coarseness_[axis].end());
    // In the order of halving, nearly all the weights on the way stay at 1.
    const auto turns = order_of_cuts<axes>(*grid_);
    while (!waiting_.empty()) {
      for (const Axis axis : turns) take_turn(axis, *stages.rbegin(), take);
      if (stages.size() > 1) stages.erase(*stages.rbegin());
    }
  }

 private:
  /// Whether no line that cuts another axis traverses the support more often than it is a knot.
  [[nodiscard]] bool is_minimal_across(Axis along, const Term& term) const {
    const auto support = support_of(term, *grid_);
    return on_every_axis<axes>([&](Axis axis) {
      return axis == along || crossings_[axis].for_each_missing(
                                  std::span(term.spline[axis]).first(knots_along(*grid_, axis)),
                                  support, [](Tick /*knot*/) { return false; });
    });
  }

  /// Inserts the lines that cut `axis` and are at least as coarse as `stage`.
  void take_turn(Axis axis, std::int64_t stage, const TermTaker<axes>& take) {
    sort_and_add_up(waiting_, *weights_, axis, *grid_);
    const auto earlier_weights = std::exchange(weights_, std::make_unique<Weights>());
    const auto is_due = [&](Tick knot) { return coarseness_[axis][knot] >= stage; };
    const auto refine_rows = [&](Index begin, Index end, std::vector<Term>& unfinished) {
      Row<Term> row(*grid_, axis);
      unfinished.reserve(2 * std::size_t{end - begin});
      std::vector<Term> minimal;
      minimal.reserve(end - begin);
      row.for_each_starting_in(waiting_, begin, end, [&](std::span<const Term> terms) {
        row.refine(terms, crossings_[axis], is_due);
        for (std::size_t k = 0; k < row.size(); ++k) {
          const Term term = row.term(k, *weights_);
          const bool is_done = !row.is_crossed(k) && is_minimal_across(axis, term);
          (is_done ? minimal : unfinished).push_back(term);
        }
      });
      std::vector<DerivedTerm<axes>> views(minimal.size());
      std::ranges::transform(minimal, views.begin(), [&](const Term& term) {
        const auto knots = [&](Axis each) {
          return std::span<const Tick>(term.spline[each]).first(knots_along(*grid_, each));
        };
        return DerivedTerm<axes>{per_axis<axes>(knots), &term.weight()};
      });
      take(views);
    };
    auto parts = grid_->workers().template gather<Term>(waiting_.size(), refine_rows);
    waiting_ = std::vector<Term>();  // freed first, to lower the peak
    waiting_ = joined(std::move(parts));
  }

  const GridOf<Term::axes>* grid_;
  PerAxis<CrossingsOf<axes>, axes> crossings_;
  PerAxis<std::vector<std::int64_t>, axes> coarseness_;
  std::vector<Term> waiting_;
  std::unique_ptr<Weights> weights_ = std::make_unique<Weights>();
};

}  // namespace

template <std::size_t Axes>
void derive_functions(const GridOf<Axes>& grid, const TermTaker<Axes>& take) {
  const auto fits = [&](std::size_t room) {
    return on_every_axis<Axes>([&](Axis axis) { return knots_along(grid, axis) <= room; });
  };
  if constexpr (Axes == 2) {
    if (fits(4)) return Derivation<BasicTerm<Axes, 4>>(grid).run(take);
  }
  if (fits(6)) return Derivation<BasicTerm<Axes, 6>>(grid).run(take);
  if constexpr (Axes == 2) {
    if (fits(10)) return Derivation<BasicTerm<Axes, 10>>(grid).run(take);
  }
  Derivation<BasicTerm<Axes, max_degree + 2>>(grid).run(take);
}

template void derive_functions<2>(const GridOf<2>&, const TermTaker<2>&);
template void derive_functions<3>(const GridOf<3>&, const TermTaker<3>&);

}  // namespace eglr::verify
