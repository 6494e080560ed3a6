#pragma once

#include <optional>
#include <vector>

#include "eglr/analysis/jacobian.hpp"

namespace eglr {

/// Refuses a map that folds, or whose denominator changes sign, with an InputError that names a
/// box. It is given the Gauss points box by box, and samples each box on a grid of its own as well.
///
/// A flat map folds if it has both orientations. A curved shell has every orientation, and folds
/// where its normal jumps to the opposite inside a box.
template <std::size_t Axes>
class FoldFinder {
 public:
  /// The map must outlive this. `points` is the number of Gauss points an axis, if it was chosen.
  FoldFinder(const fast::PreciseMap<Axes>& map, std::optional<int> points)
      : space_(&map.space()), points_(points), probe_(map), own_(map) {}

  /// `shares` go from 0 to 1 across the box.
  void add(std::size_t box, const PerAxis<double, Axes>& shares, const Jacobian<Axes>& jacobian);
  void end_box();
  void finish() const;

 private:
  struct Tangents {
    std::size_t box = 0;
    PerAxis<double, Axes> shares{};
    /// An orthonormal basis with the orientation of the map. Empty if there is no point yet.
    std::vector<double> basis;
  };

  static void set(Tangents& tangents, std::size_t box, const PerAxis<double, Axes>& shares,
                  const Jacobian<Axes>& jacobian);
  /// The cosine between the normals. It is 1 or −1 if the map is flat.
  static double alignment(const Tangents& a, const Tangents& b);

  [[nodiscard]] std::vector<double> nodes_on(Axis axis) const;
  void require_same_sign(std::size_t box, const Jacobian<Axes>& jacobian);
  /// None where the map is singular, as far as doubles can tell.
  std::optional<Tangents> tangents_at(std::size_t box, const PerAxis<double, Axes>& shares);
  [[nodiscard]] bool jumps_between(const Tangents& start, const Tangents& end);

  const fast::PreciseSpace<Axes>* space_;
  std::optional<int> points_;
  /// For bisection, and for the grid.
  Jacobian<Axes> probe_;
  Jacobian<Axes> own_;
  BoxValues<Axes> table_;
  Tangents first_;
  Tangents previous_;
  Tangents current_;
  /// The largest factor of area or volume in this box.
  double largest_ = 0;
  int denominator_sign_ = 0;
  bool is_flat_ = true;
  std::optional<std::size_t> reversed_box_;
};

}  // namespace eglr
