// Points and boxes from other programs, as CSV or JSON (docs/marks.md).

#pragma once

#include <cstddef>
#include <functional>
#include <iosfwd>
#include <vector>

#include "eglr/files.hpp"

namespace eglr {

/// Marks as a file spells them, with the line of each.
struct ListedMarks {
  Marks marks;
  std::vector<std::size_t> point_lines;
  std::vector<std::size_t> box_lines;
};

/// Reads points or boxes, telling the encoding and format from the content. An empty file lists
/// none. Throws InputError with the line and the cause. Linear in the file.
ListedMarks read_marks(std::istream& in);

/// The same for a file that must list points.
std::vector<Point> read_points(std::istream& in);

/// The box of a mesh that holds a point of its domain.
using BoxAt = std::function<Box(const Point&)>;

/// The marks that the rounded numbers stand for on a mesh. A box becomes the mesh's box at its
/// centre, and must be that to within the digits written. Throws InputError with the line if it is
/// not, or if a point is outside the domain. One call of `box_at` for each box.
Marks meant_marks(ListedMarks listed, const Box& domain, const BoxAt& box_at,
                  const RoundedKnots& rounded = {});

/// The same on a refiner's present mesh.
Marks meant_marks(ListedMarks listed, const Box& domain, const Refiner& refiner,
                  const RoundedKnots& rounded = {});

/// Reads points as read_points() does, and writes CSV: a header, and for each point its coordinates
/// and those of the model's map, or of the identity if it has none; then the map's derivatives up
/// to `total_order`. It works in doubles, or exactly if the mesh is too deep for them. Throws
/// InputError with the line; only a rational map's zero denominator is found after writing begins.
void tabulate_map(std::istream& points, std::ostream& out, const Model& model, int total_order = 0);

}  // namespace eglr
