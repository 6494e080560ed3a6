#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "eglr/lr/box_index.hpp"
#include "eglr/marks.hpp"

namespace eglr {

/// Finds boxes of any mesh, as positions in Mesh::boxes(), in about logarithmic time.
class BoxFinder {
 public:
  explicit BoxFinder(const Mesh& mesh)
      : ticks_(mesh.ticks()), boxes_(mesh.boxes_in(ticks_)), index_(boxes_) {}

  [[nodiscard]] Box box(std::size_t position) const { return value_of(boxes_[position], ticks_); }

  /// Needs a point of the domain.
  [[nodiscard]] std::size_t holding(const Point& point) const;
  [[nodiscard]] std::optional<std::size_t> equal_to(const Box& box) const;
  [[nodiscard]] std::vector<std::size_t> marked_by(const PlacedFigure& figure) const;

 private:
  PerAxis<Ticks> ticks_;
  std::vector<TickBox> boxes_;
  BoxIndex<Tick> index_;
};

}  // namespace eglr
