#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>

#include "eglr/numbers/decimal.hpp"
#include "eglr/operators/map_values.hpp"

namespace eglr {

/// The control points that a file gets: those given, or else the identity map's. Where those are
/// the Greville points they are made one by one, as millions would take more memory than the space.
template <AnySpace S>
class WrittenPoints {
 public:
  /// Both must outlive this. Throws InputError if the points do not fit the space.
  WrittenPoints(const S& space, const std::optional<ControlPoints>& control)
      : table_(&space.table()), given_(control ? &*control : nullptr) {
    if (control) require_valid(*control, space);
    if (!control && !table_->weights.empty()) identity_ = identity_map(space);
  }

  [[nodiscard]] bool is_rational() const { return given_ != nullptr && given_->is_rational; }
  [[nodiscard]] std::size_t width() const {
    if (given_ != nullptr) return given_->width();
    return table_->table.empty() ? 0 : S::axes;
  }

  /// Whether a file with decimals rounds a coordinate of a given point, or with `divides`, its
  /// quotient by a rational map's last one.
  [[nodiscard]] bool get_rounded(bool divides) const {
    return given_ != nullptr && std::ranges::any_of(given_->points, [&](const Coordinates& point) {
             return std::ranges::any_of(point, [&](const Rational& coordinate) {
               const Rational number =
                   divides && is_rational() ? coordinate / point.back() : coordinate;
               return to_finite_decimal(number) != number;
             });
           });
  }

  Coordinates operator[](std::size_t function) const {
    if (given_ != nullptr) return given_->points[function];
    if (!identity_.points.empty()) return identity_.points[function];
    return nd::listed(nd::greville_point(table_->spline(function)));
  }

 private:
  const BasicFunctionTable<S::axes>* table_;
  const ControlPoints* given_;
  ControlPoints identity_;
};

}  // namespace eglr
