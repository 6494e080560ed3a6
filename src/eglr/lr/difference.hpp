#pragma once

#include <optional>
#include <vector>

#include "eglr/lr/space.hpp"

namespace eglr {

/// One value for each of two things that are compared.
template <class T>
struct Compared {
  T first{};
  T second{};

  friend bool operator==(const Compared&, const Compared&) = default;
};

/// A B-spline that both spaces have, with different weights.
struct Reweighted {
  BSpline spline;
  Compared<Rational> weight;

  friend bool operator==(const Reweighted&, const Reweighted&) = default;
};

/// All that tells two spaces apart. The lists hold, in sorted order, what only that side has.
struct Difference {
  std::optional<Compared<Degree>> degree{};
  std::optional<Compared<Box>> domain{};
  Compared<std::vector<Box>> boxes{};
  /// Maximal segments of one multiplicity.
  Compared<std::vector<Meshline>> lines{};
  Compared<std::vector<BSpline>> functions{};
  std::vector<Reweighted> weights{};

  /// Whether the two are equal.
  [[nodiscard]] bool empty() const { return *this == Difference(); }
  friend bool operator==(const Difference&, const Difference&) = default;
};

/// Compares degrees, domains, boxes and lines. O(n log n).
Difference difference(const Mesh& first, const Mesh& second);

/// The same, and the functions and their weights.
Difference difference(const Space& first, const Space& second);

}  // namespace eglr
