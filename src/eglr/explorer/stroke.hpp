#pragma once

#include <span>
#include <variant>

#include "eglr/refine.hpp"

namespace eglr::explorer {

/// A click, a drag or a named curve, in the plane of the screen.
struct Stroke {
  std::variant<Point, Segment, Box, Shape> figure;
  /// Where the screen lay in a volume, and how deep a rectangle reaches behind it.
  volumes::Slice slice{};
  Coordinate thickness{};
};

/// A point of the screen, in the domain.
inline Point placed(const Point& point, const volumes::Slice& /*slice*/, const Box& /*domain*/) {
  return point;
}
volumes::Point placed(const Point& point, const volumes::Slice& slice, const volumes::Box& domain);

Marks marks_of(std::span<const Stroke> strokes, const Box& domain);
/// Throws InputError for a named curve that a volume lacks.
volumes::Marks marks_of(std::span<const Stroke> strokes, const volumes::Box& domain);

}  // namespace eglr::explorer
