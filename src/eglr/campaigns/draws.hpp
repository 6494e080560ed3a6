#pragma once

#include <vector>

#include "eglr/campaigns.hpp"
#include "eglr/lr/any_axes.hpp"

// The random parts of which a walk is made.
namespace eglr {

/// An axis of a start: uneven, rational, and with some multiple knots.
Knots any_knots(Choices& choices, int degree, int most_roots);

template <std::size_t Axes>
SettingsOf<Axes> some_settings(Choices& choices, const WalkOptions& options);
template <>
Settings some_settings<2>(Choices& choices, const WalkOptions& options);
template <>
volumes::Settings some_settings<3>(Choices& choices, const WalkOptions& options);

template <std::size_t Axes>
nd::Point<Axes> point_anywhere(Choices& choices, const nd::Box<Axes>& domain) {
  const int parts = choices.among(std::array{8, 21, 64, 255});
  return per_axis<Axes>([&](Axis axis) {
    return domain[axis].low + (Rational(choices.between(0, parts), parts) * domain[axis].length());
  });
}

/// One curve, or in a volume one figure or solid, anywhere in the domain.
Marks some_figure(Choices& choices, const Settings& settings);
volumes::Marks some_figure(Choices& choices, const volumes::Settings& settings);

/// For N2S2, half of the time, functions of the mesh over the marked points take their place.
/// Otherwise it makes no choice.
void mark_some_functions(Choices& choices, Marks& marks, const Mesh& mesh,
                         const WalkOptions& options);

/// Marks that lie just on the edge of `box`, or of a rule of marking there.
template <std::size_t Axes>
BasicMarks<Axes> edge_case_at(Choices& choices, const nd::Box<Axes>& box,
                              const nd::Box<Axes>& domain, const WalkOptions& options);

}  // namespace eglr
