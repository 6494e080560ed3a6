// Points and boxes from other programs, as CSV or JSON (docs/tables.md).

#pragma once

#include <cstddef>
#include <functional>
#include <iosfwd>
#include <type_traits>
#include <vector>

#include "eglr/files.hpp"

namespace eglr {

/// Marks as a file spells them, with the line of each.
template <std::size_t Axes>
struct BasicListedMarks {
  BasicMarks<Axes> marks;
  std::vector<std::size_t> point_lines;
  std::vector<std::size_t> box_lines;
};

using ListedMarks = BasicListedMarks<2>;

/// Reads points or boxes, telling the encoding and format from the content. An empty file lists
/// none. Sets `warnings` to what it had to guess, such as the columns or the decimal mark, each
/// with its line. Throws InputError with the line and the cause. Linear in the file.
template <std::size_t Axes = 2>
BasicListedMarks<Axes> read_marks_with_warnings(std::istream& in, Warnings& warnings);

/// The same for a file that must list points.
std::vector<Point> read_points_with_warnings(std::istream& in, Warnings& warnings);

/// read_box_values() of files.hpp, with such warnings.
template <std::size_t Axes>
std::vector<double> read_box_values_with_warnings(std::istream& in, const BasicModel<Axes>& model,
                                                  Warnings& warnings);

/// These make the same guesses, but do not tell of them.
template <std::size_t Axes = 2>
BasicListedMarks<Axes> read_marks(std::istream& in) {
  Warnings unheard;
  return read_marks_with_warnings<Axes>(in, unheard);
}
inline std::vector<Point> read_points(std::istream& in) {
  Warnings unheard;
  return read_points_with_warnings(in, unheard);
}

/// The box of a mesh that holds a point of its domain.
template <std::size_t Axes>
using BoxAt = std::function<BasicBox<Coordinate, Axes>(const PerAxis<Rational, Axes>&)>;

/// The marks that the rounded numbers stand for on a mesh. A box becomes the mesh's box at its
/// centre, and must be that to within the digits written. Throws InputError with the line if it is
/// not, or if a point is outside the domain. One call of `box_at` for each box.
template <std::size_t Axes>
BasicMarks<Axes> meant_marks(BasicListedMarks<Axes> listed,
                             const BasicBox<Coordinate, Axes>& domain,
                             const std::type_identity_t<BoxAt<Axes>>& box_at,
                             const BasicRoundedKnots<Axes>& rounded = {});

/// The same on a refiner's present mesh.
template <std::size_t Axes>
BasicMarks<Axes> meant_marks(std::type_identity_t<BasicListedMarks<Axes>> listed,
                             const std::type_identity_t<BasicBox<Coordinate, Axes>>& domain,
                             const BasicRefiner<Axes>& refiner,
                             const std::type_identity_t<BasicRoundedKnots<Axes>>& rounded = {}) {
  const BoxAt<Axes> box_at = [&](const auto& point) { return refiner.box_at(point); };
  return meant_marks(std::move(listed), domain, box_at, rounded);
}

/// Reads points as read_points() does, and writes CSV: a header, and for each point its coordinates
/// and those of the model's map, or of the identity if it has none; then the map's derivatives up
/// to `total_order`. It works in doubles, or exactly where those would be inaccurate.
/// Throws InputError with the line; only a rational map's zero denominator is found after
/// writing begins. Returns the warnings of the reader.
template <std::size_t Axes = 2>
Warnings tabulate_map(std::istream& points, std::ostream& out, const BasicModel<Axes>& model,
                      int total_order = 0);

}  // namespace eglr
