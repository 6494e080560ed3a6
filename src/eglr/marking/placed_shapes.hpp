#pragma once

#include <span>
#include <type_traits>
#include <variant>
#include <vector>

#include "eglr/marks.hpp"

// The shapes of some marks, laid on a domain. Beyond this, marking is the same in any dimension.
namespace eglr {

namespace volumes {

/// What a PlacedFigure is in the plane.
struct PlacedShape {
  std::variant<Figure, Solid> shape;
  Box domain;

  /// If it marks a box, it marks every box around that one.
  [[nodiscard]] bool marks(const Box& box) const;

  friend bool operator==(const PlacedShape&, const PlacedShape&) = default;
};

/// Throws InputError if a shape is degenerate or misses the domain.
std::vector<PlacedShape> placed_shapes(const Marks& marks, const Box& domain,
                                       std::span<const PlacedShape> earlier = {});

}  // namespace volumes

/// The same. Those that are among `earlier` are not placed again.
inline std::vector<PlacedFigure> placed_shapes(const Marks& marks, const Box& domain,
                                               std::span<const PlacedFigure> earlier = {}) {
  return PlacedFigure::all_of(marks, domain, earlier);
}

template <std::size_t Axes>
using PlacedShapeOf = std::conditional_t<Axes == 2, PlacedFigure, volumes::PlacedShape>;

}  // namespace eglr
