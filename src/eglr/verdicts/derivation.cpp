// Knot insertion is written here a second time on purpose: the engine's own, in lr/, is among the
// things that the verdict `basis` judges. That one splits one B-spline at a time. This one takes
// the axes in turn, and applies Boehm's algorithm to whole rows of consecutive B-splines.
// The order of insertion does not change the result, so it is chosen for speed: coarse lines first.

#include "eglr/verdicts/derivation.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <set>
#include <span>
#include <utility>

#include "eglr/lr/start.hpp"
#include "eglr/verdicts/crossings.hpp"

namespace eglr::verify {

namespace {

/// Millions of these are sorted, so they have only the room that the degree needs. Unused places
/// stay zero.
template <std::size_t Room>
struct BasicTerm {
  using Knots = std::array<Tick, Room>;

  PerAxis<Knots> spline{};
  Rational weight;
};

std::size_t knots_along(const Grid& grid, Axis axis) {
  return static_cast<std::size_t>(grid.mesh().degree()[axis]) + 2;
}

/// The terms of the constant 1.
template <class Term>
std::vector<Term> bernstein_terms(const Grid& grid) {
  PerAxis<std::vector<typename Term::Knots>> factors;
  for (const Axis axis : both_axes) {
    typename Term::Knots knots{};
    for (std::size_t k = knots_along(grid, axis) - 1; k > 0; --k) {
      knots[k] = grid.last_tick(axis);
      factors[axis].push_back(knots);
    }
  }
  std::vector<Term> terms;
  for (const auto& x : factors.x) {
    for (const auto& y : factors.y) terms.push_back({{x, y}, 1});
  }
  return terms;
}

/// Sorts by the knots on `axis` and then by the others, and adds up the weights of equal splines.
template <class Term>
void sort_and_add_up(std::vector<Term>& terms, Axis axis, const Grid& grid) {
  const PerAxis<std::size_t> length{knots_along(grid, Axis::x), knots_along(grid, Axis::y)};
  grid.workers().sort(terms.begin(), terms.end(), [&](const Term& a, const Term& b) {
    for (const Axis each : {axis, other(axis)}) {
      const auto& first = a.spline[each];
      const auto& second = b.spline[each];
      for (std::size_t k = 0; k < length[each]; ++k) {
        if (first[k] != second[k]) return first[k] < second[k];
      }
    }
    return false;
  });
  std::size_t distinct = 0;
  for (Term& term : terms) {
    if (distinct > 0 && terms[distinct - 1].spline == term.spline) {
      terms[distinct - 1].weight += term.weight;
    } else {
      terms[distinct++] = std::move(term);
    }
  }
  terms.resize(distinct);
}

/// B-splines with the same knots across an axis and consecutive knots along it: a spline curve.
template <class Term>
class Row {
 public:
  Row(const Grid& grid, Axis axis) : grid_(&grid), axis_(axis), length_(knots_along(grid, axis)) {}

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
  void refine(std::span<const Term> terms, const Crossings& crossings, const IsDue& is_due) {
    across_ = terms.front().spline[other(axis_)];
    const auto start = std::span(terms.front().spline[axis_]).first(length_ - 1);
    knots_.assign(start.begin(), start.end());
    for (const Term& term : terms) knots_.push_back(term.spline[axis_][length_ - 1]);
    const TickInterval span{across_.front(), across_[knots_along(*grid_, other(axis_)) - 1]};
    crossings.find_missing(knots_, span, missing_);

    // The curve grows only as far as the next insertion reaches, so that each costs O(p).
    knots_.resize(start.size());
    weights_.clear();
    auto next = terms.begin();
    const auto take_next = [&] {
      knots_.push_back(next->spline[axis_][length_ - 1]);
      weights_.push_back((next++)->weight);
    };
    for (const Tick knot : missing_) {
      if (!is_due(knot)) continue;
      while (next != terms.end() && next->spline[axis_].front() <= knot) take_next();
      insert(knot);
    }
    while (next != terms.end()) take_next();
  }

  [[nodiscard]] std::size_t size() const { return weights_.size(); }
  [[nodiscard]] Term term(std::size_t k) const {
    Term term{.weight = weights_[k]};
    term.spline[other(axis_)] = across_;
    std::ranges::copy(std::span(knots_).subspan(k, length_), term.spline[axis_].begin());
    return term;
  }

 private:
  [[nodiscard]] bool are_consecutive(const PerAxis<typename Term::Knots>& a,
                                     const PerAxis<typename Term::Knots>& b) const {
    return a[other(axis_)] == b[other(axis_)] &&
           std::ranges::equal(std::span(a[axis_]).subspan(1, length_ - 1),
                              std::span(b[axis_]).first(length_ - 1));
  }

  /// Boehm: the new weight k is (1 − α)·w[k − 1] + α·w[k], where α is the place of the new knot
  /// between the old knots k and k + p, held to [0, 1]. Weights beyond the row are zero.
  void insert(Tick knot) {
    const std::size_t degree = length_ - 2;
    const auto value = [&](Tick tick) -> const Coordinate& { return grid_->scaled(axis_, tick); };
    const Rational zero;
    weights_.emplace_back();
    for (std::size_t k = weights_.size(); k-- > 0;) {
      if (knots_[k + degree] <= knot) break;
      const Rational& before = k > 0 ? weights_[k - 1] : zero;
      if (knot <= knots_[k]) {
        weights_[k] = before;
      } else if (weights_[k] != before) {
        const Coordinate& low = value(knots_[k]);
        const Rational alpha = ratio(value(knot) - low, value(knots_[k + degree]) - low);
        weights_[k] = before + (alpha * (weights_[k] - before));
      }
    }
    knots_.insert(std::ranges::upper_bound(knots_, knot), knot);
  }

  const Grid* grid_;
  Axis axis_;
  std::size_t length_;
  typename Term::Knots across_{};
  std::vector<Tick> missing_;
  std::vector<Tick> knots_;
  std::vector<Rational> weights_;
};

// Two guesses that, on a mesh of halved boxes, keep nearly all the weights on the way at 1.

/// For each tick, the power of two in its place within its root, or else in the domain.
std::vector<std::int64_t> coarseness_of(const Grid& grid, Axis axis) {
  const std::optional<Start>& start = grid.mesh().start();
  const Roots roots(start.value_or(Start()));
  std::vector<std::int64_t> coarseness;
  for (const Coordinate& knot : grid.ticks(axis).values()) {
    const Interval root =
        start ? roots.around(axis, knot) : Interval{grid.value(axis, 0), grid.value(axis, 0) + 1};
    coarseness.push_back((knot - root.low).twos() - (knot == root.low ? 0 : root.length().twos()));
  }
  return coarseness;
}

Axis axis_cut_first(const Grid& grid) {
  const std::optional<Start>& start = grid.mesh().start();
  const Roots roots(start.value_or(Start()));
  for (const TickBox& ticks : grid.boxes()) {
    const auto& [x, y] = grid.value(ticks);
    const auto order =
        start ? roots.share(Axis::x, x) <=> roots.share(Axis::y, y) : x.length() <=> y.length();
    if (order != 0) return order < 0 ? Axis::x : Axis::y;
  }
  return Axis::x;
}

template <class Term>
class Derivation {
 public:
  explicit Derivation(const Grid& grid)
      : grid_(&grid),
        crossings_{Crossings(grid, Axis::x), Crossings(grid, Axis::y)},
        coarseness_{coarseness_of(grid, Axis::x), coarseness_of(grid, Axis::y)},
        waiting_(bernstein_terms<Term>(grid)) {}

  void run(const TermTaker& take) {
    std::set<std::int64_t> stages(coarseness_.x.begin(), coarseness_.x.end());
    stages.insert(coarseness_.y.begin(), coarseness_.y.end());
    const Axis first = axis_cut_first(*grid_);
    while (!waiting_.empty()) {
      for (const Axis axis : {first, other(first)}) take_turn(axis, *stages.rbegin(), take);
      if (stages.size() > 1) stages.erase(*stages.rbegin());
    }
  }

 private:
  /// Whether no line that cuts `axis` traverses the support more often than it is a knot.
  bool is_minimal(const PerAxis<typename Term::Knots>& spline, Axis axis,
                  std::vector<Tick>& scratch) const {
    const auto& across = spline[other(axis)];
    crossings_[axis].find_missing(std::span(spline[axis]).first(knots_along(*grid_, axis)),
                                  {across.front(), across[knots_along(*grid_, other(axis)) - 1]},
                                  scratch);
    return scratch.empty();
  }

  /// Inserts the lines that cut `axis` and are at least as coarse as `stage`.
  void take_turn(Axis axis, std::int64_t stage, const TermTaker& take) {
    sort_and_add_up(waiting_, other(axis), *grid_);
    const auto is_due = [&](Tick knot) { return coarseness_[axis][knot] >= stage; };
    const auto refine_rows = [&](Index begin, Index end, std::vector<Term>& unfinished) {
      Row<Term> row(*grid_, axis);
      std::vector<Tick> scratch;
      std::vector<Term> minimal;
      row.for_each_starting_in(waiting_, begin, end, [&](std::span<const Term> terms) {
        row.refine(terms, crossings_[axis], is_due);
        for (std::size_t k = 0; k < row.size(); ++k) {
          Term term = row.term(k);
          const bool is_done = is_minimal(term.spline, other(axis), scratch) &&
                               is_minimal(term.spline, axis, scratch);
          (is_done ? minimal : unfinished).push_back(std::move(term));
        }
      });
      std::vector<DerivedTerm> views;
      views.reserve(minimal.size());
      for (const auto& [spline, weight] : minimal) {
        views.push_back({{std::span(spline.x).first(knots_along(*grid_, Axis::x)),
                          std::span(spline.y).first(knots_along(*grid_, Axis::y))},
                         &weight});
      }
      take(views);
    };
    auto parts = grid_->workers().template gather<Term>(waiting_.size(), refine_rows);
    waiting_ = std::vector<Term>();  // freed first, to lower the peak
    waiting_ = joined(std::move(parts));
  }

  const Grid* grid_;
  PerAxis<Crossings> crossings_;
  PerAxis<std::vector<std::int64_t>> coarseness_;
  std::vector<Term> waiting_;
};

}  // namespace

void derive_functions(const Grid& grid, const TermTaker& take) {
  const std::size_t room = std::max(knots_along(grid, Axis::x), knots_along(grid, Axis::y));
  if (room <= 4) return Derivation<BasicTerm<4>>(grid).run(take);
  if (room <= 10) return Derivation<BasicTerm<10>>(grid).run(take);
  Derivation<BasicTerm<max_degree + 2>>(grid).run(take);
}

}  // namespace eglr::verify
