#pragma once

#include <map>
#include <string>
#include <string_view>

#include "eglr/files.hpp"

// What other programs, which compute in doubles, will make of our knots.
namespace eglr {

/// Every knot of the lines and functions on one axis, with its place in their order.
std::map<Coordinate, std::size_t> numbered_knots(const Space& space, Axis axis);

/// The places of the mesh's lines or planes.
std::vector<Knots> knots_by_axis(const Space& space);
std::vector<Knots> knots_by_axis(const volumes::Space& space);

/// A warning if doubles would round a knot of a dyadic axis, or merge two of another.
Warnings warnings_on_doubles(const std::vector<Knots>& knots);

/// The same, and one if two knots are within 10^`tolerance_exponent`, where `program` merges them.
Warnings warnings_on_knots(const std::vector<Knots>& knots, std::string_view program,
                           int tolerance_exponent);

/// For a file that had to round some control points: a warning if the mesh is so fine that this
/// spoils the derivatives of its map.
Warnings warnings_on_rounded_points(const std::vector<Knots>& knots);

}  // namespace eglr
