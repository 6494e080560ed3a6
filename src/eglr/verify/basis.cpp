// Knot insertion is written here a second time on purpose: the engine's own, in lr/, is among the
// things that this verdict judges. This one follows Boehm's formula on the merged knot vector.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "eglr/verify/claims.hpp"
#include "eglr/verify/crossings.hpp"

namespace eglr::verify {

namespace {

/// Unused places stay zero, so that these sort as the knots do.
using TickKnots = std::array<Tick, max_degree + 2>;
using TickSpline = PerAxis<TickKnots>;
using Weighted = std::pair<TickSpline, Rational>;

class Derivation {
 public:
  explicit Derivation(const Survey& survey)
      : grid_(&survey.grid()),
        length_{survey.knot_count(Axis::x), survey.knot_count(Axis::y)},
        crossings_{Crossings(*grid_, Axis::x), Crossings(*grid_, Axis::y)} {}

  /// The LR B-splines of the mesh, sorted.
  std::vector<Weighted> run() {
    for (std::size_t i = 1; i < length_.x; ++i) {
      for (std::size_t j = 1; j < length_.y; ++j) {
        add({bernstein(Axis::x, i), bernstein(Axis::y, j)}, 1);
      }
    }
    std::vector<Weighted> minimal;
    while (!waiting_.empty()) {
      auto entry = waiting_.extract(waiting_.begin());
      const TickSpline& spline = entry.key().second;
      if (!split(spline, entry.mapped(), Axis::x) && !split(spline, entry.mapped(), Axis::y)) {
        minimal.emplace_back(spline, std::move(entry.mapped()));
      }
    }
    std::ranges::sort(minimal, {}, &Weighted::first);
    return minimal;
  }

 private:
  [[nodiscard]] TickKnots bernstein(Axis axis, std::size_t at_low_end) const {
    TickKnots knots{};
    for (std::size_t k = at_low_end; k < length_[axis]; ++k) knots[k] = grid_->last_tick(axis);
    return knots;
  }

  [[nodiscard]] std::span<const Tick> knots_of(const TickSpline& spline, Axis axis) const {
    return std::span(spline[axis]).first(length_[axis]);
  }

  // A part has a smaller support than the whole, or fewer knots on the same support's edges.
  // Taking the largest first, each B-spline comes up once, with its whole weight.
  void add(const TickSpline& spline, const Rational& weight) {
    std::int64_t size = 0;
    for (const Axis axis : both_axes) {
      const auto knots = knots_of(spline, axis);
      size += (std::int64_t{knots.back() - knots.front()} * 4 * (max_degree + 2)) +
              std::ranges::count(knots, knots.front()) + std::ranges::count(knots, knots.back());
    }
    waiting_[{-size, spline}] += weight;
  }

  bool split(const TickSpline& spline, const Rational& weight, Axis axis) {
    const auto knots = knots_of(spline, axis);
    const auto across = knots_of(spline, other(axis));
    const auto missing = crossings_[axis].missing_knot(knots, {across.front(), across.back()});
    if (!missing) return false;

    std::array<Tick, max_degree + 3> merged{};
    std::ranges::merge(knots, std::span(&*missing, 1), merged.begin());
    // Each part's coefficient is the distance from its outer knot to the new one, over the length
    // of the p + 1 old knots on that side, and at most 1.
    const std::size_t last = knots.size() - 1;
    const std::array<std::pair<Tick, Tick>, 2> outer_and_inner{
        {{knots[0], knots[last - 1]}, {knots[last], knots[1]}}};
    for (std::size_t part = 0; part < 2; ++part) {
      const auto [outer, inner] = outer_and_inner[part];
      const bool is_between =
          std::min(outer, inner) < *missing && *missing < std::max(outer, inner);
      const auto distance = [&, from = outer](Tick to) {
        return grid_->value(axis, to) - grid_->value(axis, from);
      };
      TickSpline piece = spline;
      std::ranges::copy(std::span(merged).subspan(part, knots.size()), piece[axis].begin());
      add(piece, is_between ? weight * ratio(distance(*missing), distance(inner)) : weight);
    }
    return true;
  }

  const Grid* grid_;
  PerAxis<std::size_t> length_;
  PerAxis<Crossings> crossings_;
  std::map<std::pair<std::int64_t, TickSpline>, Rational> waiting_;
};

TickSpline in_ticks(const Survey& survey, Index function) {
  TickSpline spline{};
  for (const Axis axis : both_axes) {
    std::ranges::copy(survey.knots(function, axis), spline[axis].begin());
  }
  return spline;
}

BSpline in_values(const Survey& survey, const TickSpline& ticks) {
  BSpline spline;
  for (const Axis axis : both_axes) {
    for (std::size_t k = 0; k < survey.knot_count(axis); ++k) {
      spline[axis].push_back(survey.grid().value(axis, ticks[axis][k]));
    }
  }
  return spline;
}

Verdict blame(const BSpline& spline, const std::string& cause) {
  return Verdict::failing({.summary = to_string(spline) + cause, .functions = {spline}});
}

}  // namespace

Verdict basis(const Survey& survey) {
  const std::vector<Weighted> expected = Derivation(survey).run();
  const std::vector<Function>& given = survey.functions();
  for (Index i = 0; i < std::max(expected.size(), given.size()); ++i) {
    if (i == given.size() || (i < expected.size() && expected[i].first < in_ticks(survey, i))) {
      return blame(in_values(survey, expected[i].first),
                   " comes from knot insertion but is missing");
    }
    if (i == expected.size() || expected[i].first != in_ticks(survey, i)) {
      const bool is_repeat = i > 0 && given[i - 1].spline == given[i].spline;
      return blame(given[i].spline,
                   is_repeat ? " is listed twice" : " does not come from knot insertion");
    }
    if (expected[i].second != given[i].weight) {
      return blame(given[i].spline,
                   fmt::format(" has weight {}, but knot insertion gives {}",
                               given[i].weight.to_string(), expected[i].second.to_string()));
    }
  }
  return {};
}

}  // namespace eglr::verify
