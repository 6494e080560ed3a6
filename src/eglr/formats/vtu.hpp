#pragma once

#include <iosfwd>
#include <optional>

#include "eglr/files.hpp"

namespace eglr {

/// A VTK unstructured grid for ParaView: a quadrilateral for each box, in the order of
/// Mesh::boxes(), with the cell data "level" and "functions". With control points, also the point
/// data "surface". Coordinates are doubles; a warning says if that rounds a knot.
Warnings write_vtu(std::ostream& out, const Space& space,
                   const std::optional<ControlPoints>& control = {});

namespace volumes {

/// The same with hexahedra, in parameter space.
Warnings write_vtu(std::ostream& out, const Space& space);

}  // namespace volumes

}  // namespace eglr
