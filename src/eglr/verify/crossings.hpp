#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "eglr/verify/grid.hpp"

namespace eglr::verify {

/// Finds lines across one axis that traverse a support, in logarithmic time. Such a line passes
/// through a vertex on the support's lower edge, so it is enough to know how far the line through
/// each vertex reaches. The grid must outlive this.
class Crossings {
 public:
  Crossings(const Grid& grid, Axis axis);

  /// The first line that traverses the support more often than `knots` lists it.
  /// The support's lower edge on the other axis must lie on the mesh.
  [[nodiscard]] std::optional<Tick> missing_knot(std::span<const Tick> knots,
                                                 const TickInterval& across) const;

 private:
  [[nodiscard]] std::size_t next_reaching(std::size_t from, Tick far_edge) const;

  const Grid* grid_;
  Axis axis_;
  // The vertices, grouped by their tick on the other axis; each group is sorted along this one.
  std::vector<std::size_t> starts_;
  std::vector<Tick> vertices_;
  // A heap-ordered tree of maxima, whose leaves start at `width_` and follow the vertices.
  std::vector<Tick> reach_;
  std::size_t width_ = 0;
};

}  // namespace eglr::verify
