#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "eglr/numerics.hpp"
#include "eglr/numerics/exact_value.hpp"

// What a map needs where doubles are not enough. Threads may share these.
namespace eglr::fast {

/// A space both in doubles and exactly.
template <std::size_t Axes>
class PreciseSpace {
 public:
  /// Throws InputError as FastEvaluator does.
  explicit PreciseSpace(const SpaceOf<Axes>& space);

  [[nodiscard]] const SpaceOf<Axes>& exact() const { return space_; }
  [[nodiscard]] const BasicFastEvaluator<Axes>& basis() const { return basis_; }
  [[nodiscard]] const nd::Degree<Axes>& degree() const { return space_.table().degree; }
  [[nodiscard]] const PerAxis<double, Axes>& domain_sides() const { return domain_sides_; }
  /// The error of a spline's value in doubles, if no coefficient is above 1. It is an estimate.
  [[nodiscard]] double rounding() const { return rounding_; }

  /// Whether the functions on a box sum to 1, which a file's need not.
  [[nodiscard]] bool sums_to_one(std::size_t box) const;

  /// As nd::map_derivatives(), at a point that goes from 0 to 1 across the box.
  [[nodiscard]] std::vector<Coordinates> derivatives(const ControlPoints& control, std::size_t box,
                                                     const nd::Point<Axes>& shares,
                                                     int total_order) const;

 private:
  [[nodiscard]] nd::Point<Axes> point_in(std::size_t box, const nd::Point<Axes>& shares) const;
  [[nodiscard]] std::vector<std::size_t> functions_on(std::size_t box) const;

  SpaceOf<Axes> space_;
  BasicFastEvaluator<Axes> basis_;
  PerAxis<double, Axes> domain_sides_;
  double rounding_ = 0;
  mutable std::mutex mutex_;
  /// By the pattern of a box and the weights on it.
  mutable std::map<std::pair<std::size_t, std::vector<Rational>>, bool> sums_to_one_;
};

/// Control points in one double, in two, and exactly. The last two are made when first needed.
template <std::size_t Axes>
class PreciseMap {
 public:
  /// The map must be finite, and fit the space.
  PreciseMap(std::shared_ptr<const PreciseSpace<Axes>> space, RealMap map)
      : space_(std::move(space)), map_(std::move(map)) {}

  [[nodiscard]] const PreciseSpace<Axes>& space() const { return *space_; }
  [[nodiscard]] const RealMap& rounded() const { return map_; }
  /// What rounding took from each coordinate. Empty if the doubles are all that is known.
  [[nodiscard]] const std::vector<double>& remainders() const;
  [[nodiscard]] const ControlPoints& exact() const;

 private:
  std::shared_ptr<const PreciseSpace<Axes>> space_;
  RealMap map_;
  mutable std::once_flag has_remainders_;
  mutable std::vector<double> remainders_;
  mutable std::once_flag has_own_points_;
  mutable ControlPoints own_points_;
};

}  // namespace eglr::fast
