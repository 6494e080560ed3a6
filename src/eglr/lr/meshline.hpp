#pragma once

#include <string>
#include <vector>

#include "eglr/lr/geometry.hpp"

namespace eglr {

/// A run of contiguous, aligned meshlines of one multiplicity (section 2.1).
struct Meshline {
  /// The axis that the line cuts: Axis::x for the vertical line x = at.
  Axis axis = Axis::x;
  Dyadic at;
  /// Its extent on the other axis.
  Interval span;
  int multiplicity = 1;

  static Meshline vertical(const Dyadic& x, const Interval& y, int multiplicity = 1) {
    return {Axis::x, x, y, multiplicity};
  }
  static Meshline horizontal(const Dyadic& y, const Interval& x, int multiplicity = 1) {
    return {Axis::y, y, x, multiplicity};
  }

  /// The line as a flat box.
  [[nodiscard]] Box extent() const { return Box::oriented(axis, {at, at}, span); }
  friend auto operator<=>(const Meshline&, const Meshline&) = default;
};

/// The same lines as sorted maximal segments of one multiplicity. Where lines overlap, the
/// highest multiplicity counts. Needs spans of positive length. O(n log n).
std::vector<Meshline> merged(std::vector<Meshline> lines);

std::string to_string(const Meshline& line);

}  // namespace eglr
