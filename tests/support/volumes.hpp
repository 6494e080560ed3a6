#pragma once

#include <ostream>
#include <string>

#include "tests/support/meshes.hpp"

// Short ways to write volumes, and a slow and plain answer to compare with.
namespace eglr::test {

/// "x0 x1 y0 y1 z0 z1".
volumes::Box cuboid(const std::string& text);
/// The same, with one interval a point.
volumes::Rectangle rectangle(const std::string& text, int multiplicity = 1);
/// "x y z".
volumes::Point point3(const std::string& text);

/// The dimension of the spline space, by solving the smoothness conditions between all neighbours.
std::size_t dimension_by_brute_force(const volumes::Mesh& mesh);

}  // namespace eglr::test

namespace eglr::volumes {

inline std::ostream& operator<<(std::ostream& out, const Space& space) {
  for (const Rectangle& each : space.mesh().rectangles())
    out << to_string(each) << " (" << each.multiplicity << ")\n";
  return out << "degree " << eglr::to_string(per_axis<3>([&](Axis axis) {
           return Rational(space.mesh().degree()[axis]);
         }));
}

}  // namespace eglr::volumes
