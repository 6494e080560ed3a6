#pragma once

#include <cstdint>
#include <vector>

#include "eglr/lr/support_index.hpp"

namespace eglr {

/// The blossom of each node's Lagrange polynomial at the inner knots. The nodes are distinct, and
/// go from 0 to 1 across `side`.
std::vector<Rational> dual_rule(const Knots& knots, const Interval& side,
                                const std::vector<Rational>& nodes);

/// For each function, how to find its coefficient from the values on one box: interpolate them by a
/// polynomial, and take its blossom at the function's inner knots. Both steps go axis by axis.
template <std::size_t Axes>
struct DualBasis {
  struct Functional {
    Index box = 0;
    /// Positions in `rules`.
    PerAxis<std::uint32_t, Axes> rule;
  };

  /// Throws InputError if a function has the weight 0, or a knot inside its box.
  explicit DualBasis(const SupportIndex<Axes>& support_index);

  /// The p + 1 places of the values, from 0 to 1 across a box.
  PerAxis<std::vector<Rational>, Axes> nodes;
  /// Each has a factor for each node. The product is still to be divided by the function's weight.
  PerAxis<std::vector<std::vector<Rational>>, Axes> rules;
  std::vector<Functional> functionals;
};

}  // namespace eglr
