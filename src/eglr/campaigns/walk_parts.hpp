#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "eglr/campaigns.hpp"
#include "eglr/lr/any_axes.hpp"

// What walking and shrinking do alike in the plane and in a volume.
namespace eglr {

inline Gait some_gait(Choices& choices) {
  constexpr std::array gaits{Gait::scattered, Gait::chase,   Gait::fringe,  Gait::fringe,
                             Gait::corners,   Gait::corners, Gait::corners, Gait::corners,
                             Gait::curves,    Gait::mixed};
  return choices.among(gaits);
}

/// An axis of a start: uneven, rational, and with some multiple knots.
inline Knots any_knots(Choices& choices, int degree, int most_roots) {
  const Coordinate unit = Coordinate(1) / choices.among(std::array{1, 2, 3, 10, 7});
  const int longest = choices.one_in(3) ? 1 : choices.between(2, 5);
  Knots knots{unit * choices.between(-2, 2)};
  for (int roots = choices.between(1, most_roots); roots > 0; --roots) {
    const Coordinate knot = knots.back() + (unit * choices.between(1, longest));
    const int copies = choices.one_in(3) ? choices.between(1, degree + 1) : 1;
    knots.insert(knots.end(), roots > 1 ? static_cast<std::size_t>(copies) : 1, knot);
  }
  return knots;
}

template <std::size_t Axes>
nd::Point<Axes> point_anywhere(Choices& choices, const nd::Box<Axes>& domain) {
  const int parts = choices.among(std::array{8, 21, 64, 255});
  return per_axis<Axes>([&](Axis axis) {
    return domain[axis].low + (Rational(choices.between(0, parts), parts) * domain[axis].length());
  });
}

template <std::size_t Axes>
nd::Point<Axes> point_near(Choices& choices, const nd::Box<Axes>& box, const nd::Box<Axes>& domain,
                           const nd::Degree<Axes>& degree) {
  return per_axis<Axes>([&](Axis axis) {
    const int reach = 2 * (degree[axis] + 1);
    const Coordinate moved =
        midpoint(box[axis]) + (box[axis].length() * choices.between(-reach, reach));
    return Rational(std::clamp(moved, domain[axis].low, domain[axis].high));
  });
}

/// Calls `take` on the list with a run removed: halves first, then quarters, down to one item.
template <class Item, class Take>
void without_runs(const std::vector<Item>& items, std::size_t longest, const Take& take) {
  for (std::size_t length = longest; length > 0; length /= 2) {
    for (std::size_t end = items.size(); end >= length; end -= length) {
      std::vector<Item> rest = items;
      const auto last = rest.begin() + static_cast<std::ptrdiff_t>(end);
      rest.erase(last - static_cast<std::ptrdiff_t>(length), last);
      take(std::move(rest));
    }
  }
}

template <class AnySequence>
void add_with_fewer_steps(const AnySequence& sequence, std::vector<AnySequence>& candidates) {
  without_runs(sequence.steps, (sequence.steps.size() + 1) / 2,
               [&](auto rest) { candidates.push_back({sequence.settings, std::move(rest)}); });
}

template <class AnySequence>
void add_with_fewer_points(const AnySequence& sequence, std::vector<AnySequence>& candidates) {
  for (std::size_t step = 0; step < sequence.steps.size(); ++step) {
    const auto& points = sequence.steps[step].marks.points;
    without_runs(points, points.size() / 2, [&](auto rest) {
      candidates.emplace_back(sequence).steps[step].marks.points = std::move(rest);
    });
  }
}

/// Needs an axis of a start with its ends listed once.
inline bool allows_lower_degree(const Knots& knots, int degree) {
  return degree > 1 && std::ranges::all_of(knots, [&](const Coordinate& knot) {
           return multiplicity(knots, knot) <= degree;
         });
}

/// Simplifies for as long as `still_fails` agrees.
template <class AnySequence, class StillFails>
AnySequence shrunk(AnySequence sequence, const StillFails& still_fails) {
  // Each search starts where the last one succeeded: what came before has just been tried.
  for (std::ptrdiff_t start = 0;;) {
    std::vector<AnySequence> candidates = simpler_sequences(sequence);
    const auto middle = candidates.begin() + std::min(start, std::ssize(candidates));
    auto found = std::find_if(middle, candidates.end(), still_fails);
    if (found == candidates.end()) {
      found = std::find_if(candidates.begin(), middle, still_fails);
      if (found == middle) return sequence;
    }
    start = found - candidates.begin();
    sequence = std::move(*found);
  }
}

}  // namespace eglr
