#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "eglr/lr/any_axes.hpp"
#include "eglr/marking/placed_shapes.hpp"
#include "eglr/marking/tick_cell.hpp"

namespace eglr {

/// Finds boxes of any mesh, as positions in Mesh::boxes(), in about logarithmic time.
template <std::size_t Axes>
class BoxFinder {
 public:
  explicit BoxFinder(const MeshOf<Axes>& mesh)
      : ticks_(mesh.ticks()), boxes_(mesh.boxes_in(ticks_)), index_(boxes_) {}

  [[nodiscard]] nd::Box<Axes> box(std::size_t position) const {
    return nd::value_of(boxes_[position], ticks_);
  }

  /// Needs a point of the domain.
  [[nodiscard]] std::size_t holding(const nd::Point<Axes>& point) const {
    std::size_t found = 0;
    index_.for_each_overlapping(cell_holding(point, ticks_),
                                [&](std::size_t position) { found = position; });
    return found;
  }

  [[nodiscard]] std::optional<std::size_t> equal_to(const nd::Box<Axes>& box) const {
    const auto wanted = nd::ticks_of(box, ticks_);
    const auto found = wanted ? std::ranges::lower_bound(boxes_, *wanted) : boxes_.end();
    if (found == boxes_.end() || *found != wanted) return std::nullopt;
    return found - boxes_.begin();
  }

  void add_marked_by(const PlacedShapeOf<Axes>& shape, std::vector<std::size_t>& marked) const {
    index_.for_each_where([&](const auto& each) { return shape.marks(nd::value_of(each, ticks_)); },
                          [&](std::size_t position) { marked.push_back(position); });
  }

 private:
  PerAxis<Ticks, Axes> ticks_;
  std::vector<nd::TickBox<Axes>> boxes_;
  BoxIndex<Tick, Axes> index_;
};

}  // namespace eglr
