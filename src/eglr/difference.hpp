// What tells two meshes or spaces apart.

#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "eglr/volume_space.hpp"

namespace eglr {

/// One value for each of two things that are compared.
template <class T>
struct Compared {
  T first{};
  T second{};

  friend bool operator==(const Compared&, const Compared&) = default;
};

/// A B-spline that both spaces have, with different weights.
template <std::size_t Axes>
struct BasicReweighted {
  PerAxis<Knots, Axes> spline;
  Compared<Rational> weight;

  friend bool operator==(const BasicReweighted&, const BasicReweighted&) = default;
};

/// The lists hold, in sorted order, what only that side has.
template <std::size_t Axes>
struct BasicDifference {
  std::optional<Compared<PerAxis<int, Axes>>> degree{};
  std::optional<Compared<BasicBox<Coordinate, Axes>>> domain{};
  Compared<std::vector<BasicBox<Coordinate, Axes>>> boxes{};
  /// Maximal segments of one multiplicity; in a volume, rectangles.
  Compared<std::vector<WallOf<Axes>>> lines{};
  Compared<std::vector<PerAxis<Knots, Axes>>> functions{};
  std::vector<BasicReweighted<Axes>> weights{};

  /// Whether the two are equal.
  [[nodiscard]] bool empty() const { return *this == BasicDifference(); }
  friend bool operator==(const BasicDifference&, const BasicDifference&) = default;
};

using Reweighted = BasicReweighted<2>;
using Difference = BasicDifference<2>;

/// Compares degrees, domains, boxes and lines. O(n log n).
Difference difference(const Mesh& first, const Mesh& second);

/// The same, and the functions and their weights.
Difference difference(const Space& first, const Space& second);

namespace volumes {

using Difference = BasicDifference<3>;

Difference difference(const Space& first, const Space& second);

}  // namespace volumes

}  // namespace eglr
