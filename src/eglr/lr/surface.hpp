#pragma once

#include <cstddef>
#include <vector>

#include "eglr/lr/evaluate.hpp"

namespace eglr {

/// A point in a space of any dimension.
using Coordinates = std::vector<Rational>;

/// The cᵢ of the surface Σ cᵢ·wᵢ·Bᵢ.
struct ControlPoints {
  /// One for each of Space::functions(), all of one size.
  std::vector<Coordinates> points{};
  /// If so the points are homogeneous: the surface is the other coordinates over the last.
  bool is_rational = false;

  /// The number of coordinates that a point has, a homogeneous one included.
  [[nodiscard]] std::size_t width() const { return points.empty() ? 0 : points.front().size(); }
  friend bool operator==(const ControlPoints&, const ControlPoints&) = default;
};

/// Throws InputError unless there is a point for each function, and all have one proper size.
void require_valid(const ControlPoints& control, const Space& space);

/// The control points of the surface (x, y) ↦ (x, y). They are the Greville points if all weights
/// are 1, as on every EG mesh; elsewhere they are found by knot insertion.
ControlPoints identity_map(const Space& space);

/// Adds factor · point to `sum`, which has the same size.
void add_multiple(Coordinates& sum, const Rational& factor, const Coordinates& point);

/// The surface at a point, or a derivative, with the limits of evaluate() on knot lines. Linear in
/// the space. Throws InputError outside the domain, or where a rational surface divides by zero.
Coordinates surface_at(const Space& space, const ControlPoints& control, const Point& point,
                       const DerivativeOrder& order = {});

/// All derivatives at once: entry [i][j] is that of order (i, j), for i + j ≤ `total_order`.
std::vector<std::vector<Coordinates>> surface_derivatives(const Space& space,
                                                          const ControlPoints& control,
                                                          const Point& point, int total_order);

}  // namespace eglr
