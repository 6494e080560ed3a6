#pragma once

#include <iosfwd>
#include <optional>

#include "eglr/files.hpp"

namespace eglr {

/// A VTK unstructured grid for ParaView: a quadrilateral or hexahedron for each box, in the order
/// of Mesh::boxes(), with the cell data "level" and "functions", and the values of a shading
/// under its name. With control points, it also has the point data "surface" or "volume"; if
/// `is_mapped`, the vertices lie there too. Coordinates are doubles; a warning says if that rounds
/// a knot. Throws InputError unless a shading has a finite number or NaN for each box.
template <AnySpace S = Space>
Warnings write_vtu(std::ostream& out, const S& space,
                   const std::optional<ControlPoints>& control = {}, bool is_mapped = false,
                   const Shading& shading = {});

}  // namespace eglr
