#pragma once

#include <array>
#include <optional>

#include "eglr/pictures/figure.hpp"

namespace eglr {

/// A point or a box of a window, which goes from 0 to 1 on each axis.
using InWindow = PerAxis<double>;
using WindowPart = BasicBox<double>;

/// A point of the page, and how far it stands out towards the eye.
using Raised = PerAxis<double, 3>;

/// Whether the doubles in it are dense enough to draw with.
bool is_resolved(const BasicInterval<double>& range);

/// Takes a window on the domain to a panel whose lower left corner is (left, 0): through the
/// geometry if there is one, by parallel projection. Without one, any magnification works.
class Viewport {
 public:
  /// Throws InputError if doubles cannot show the geometry.
  Viewport(Box window, Geometry geometry, const std::optional<PerAxis<double>>& eye, double left);

  [[nodiscard]] const Box& window() const { return window_; }
  [[nodiscard]] const BasicBox<double>& panel() const { return panel_; }
  [[nodiscard]] bool is_mapped() const { return static_cast<bool>(geometry_); }

  /// Whether some parts may hide others.
  [[nodiscard]] bool is_in_space() const { return !face_; }
  /// Unless it is in space: the axes that run across and up the page.
  [[nodiscard]] PerAxis<Axis> face() const { return face_.value(); }
  /// Of a mapped panel that is not in space: the coordinates at its ends.
  [[nodiscard]] BasicInterval<double> range(Axis of_page) const { return seen_[of_page]; }
  /// The direction of an axis of space, on the page.
  [[nodiscard]] Spot direction(Axis axis) const { return {basis_[0][axis], basis_[1][axis]}; }

  /// The part of `box` that lies in the window, which may be flat.
  [[nodiscard]] std::optional<Box> clipped(const Box& box) const;
  [[nodiscard]] double share(Axis axis, const Rational& coordinate) const;
  [[nodiscard]] WindowPart shares(const Box& box) const;

  [[nodiscard]] Raised raised(const InWindow& share) const;
  [[nodiscard]] Spot spot(const InWindow& share) const;
  /// The image of the straight lines between these, to within a tenth of a unit.
  [[nodiscard]] Trace trace(const std::vector<InWindow>& corners) const;
  /// The outline of a box, or a flat one as a line.
  [[nodiscard]] Trace trace(const WindowPart& box) const;

 private:
  [[nodiscard]] Raised in_space(const InWindow& share) const;
  [[nodiscard]] Raised turned(const Raised& point) const;
  void fit_geometry(const std::optional<PerAxis<double>>& eye);
  void follow(const InWindow& from, const InWindow& to, const Spot& end, int halvings,
              Trace& trace) const;

  Box window_;
  BasicBox<double> rounded_window_;
  Geometry geometry_;
  std::optional<PerAxis<Axis>> face_{{Axis::x, Axis::y}};
  /// Across the page, up it, and towards the eye.
  std::array<Raised, 3> basis_{};
  /// What the panel shows, in those directions.
  BasicBox<double> seen_;
  double scale_ = panel_size;
  BasicBox<double> panel_;
};

}  // namespace eglr
