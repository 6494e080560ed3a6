#pragma once

#include <vector>

#include "eglr/marking/whole_box.hpp"

namespace eglr::marking {

/// An ellipse with its axes along x and y.
class Ellipse {
 public:
  /// Needs positive radii.
  Ellipse(const Point& centre, const PerAxis<Rational>& radii);

  /// Whether a box has points strictly inside, and strictly outside.
  struct Parts {
    bool inside = false;
    bool outside = false;
  };
  [[nodiscard]] Parts parts_of(const Box& box) const;

  /// The ranges on `axis` of some short arcs that lie in `box`.
  [[nodiscard]] std::vector<Interval> ranges_within(const Box& box, Axis axis) const;

 private:
  PerAxis<Coordinate> centre_;
  PerAxis<Coordinate> radii_;
  // The equation in whole numbers: Σ (scale·t − shift)² = radius².
  PerAxis<Integer> scale_;
  PerAxis<Integer> shift_;
  Integer radius_ = 1;
};

}  // namespace eglr::marking
