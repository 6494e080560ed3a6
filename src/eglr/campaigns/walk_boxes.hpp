#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "eglr/lr/any_axes.hpp"

namespace eglr {

/// The boxes of a mesh, in its order. A walk looks at all and needs the coordinates of few.
template <std::size_t Axes>
class WalkBoxes {
 public:
  using Box = nd::Box<Axes>;
  using TickBox = nd::TickBox<Axes>;

  WalkBoxes(const MeshOf<Axes>& mesh, nd::Start<Axes> start);

  [[nodiscard]] const std::vector<TickBox>& all() const { return boxes_; }
  [[nodiscard]] Box value(const TickBox& box) const { return nd::value_of(box, ticks_); }
  /// Needs a point of the domain.
  [[nodiscard]] Box holding(const nd::Point<Axes>& point) const;
  /// Those that are most halvings from their roots.
  [[nodiscard]] std::vector<TickBox> finest() const;
  [[nodiscard]] int depth() const;

 private:
  /// None unless every side is a root's, halved some times.
  [[nodiscard]] std::optional<std::vector<TickBox>> finest_of_halves() const;

  nd::Start<Axes> start_;
  PerAxis<Ticks, Axes> ticks_;
  std::vector<TickBox> boxes_;
};

}  // namespace eglr
