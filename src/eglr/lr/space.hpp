#pragma once

#include <span>
#include <vector>

#include "eglr/lr/bspline.hpp"
#include "eglr/lr/function_list.hpp"
#include "eglr/lr/mesh.hpp"

namespace eglr {

/// A mesh with its weighted LR B-splines: the paper's pair (N, L).
/// A call that throws InputError leaves the space as it was.
class Space {
 public:
  /// Derives the functions by knot insertion, starting from the polynomials on the domain.
  explicit Space(Mesh mesh);

  /// Takes functions on trust, as a file claims them: the verdicts judge them. Throws InputError
  /// only if one is no B-spline of the mesh's degree or leaves the domain.
  Space(Mesh mesh, std::vector<Function> functions);

  /// The same for a table, which stays one.
  static Space from_table(Mesh mesh, CompactBasis table);

  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  /// Sorted by x knots, then by y knots. The first call spells out a table, in linear time.
  [[nodiscard]] const std::vector<Function>& functions() const { return functions_.as_vector(); }
  /// The same functions as they are held: the way to read millions.
  [[nodiscard]] const FunctionList& function_list() const { return functions_; }

  /// Rule R1: raises by one the multiplicity of a line of the mesh. Throws InputError if the line
  /// is not on the mesh, is only part of a maximal segment (C1), or is full already (C2).
  void raise_multiplicity(Axis axis, const Dyadic& at, const Interval& span);

  /// Rule R2: inserts a simple line, which may extend, join or overlap simple lines. Throws
  /// InputError if an end is off the mesh, it meets a multiple line (C1), or it traverses no
  /// support.
  void insert_line(Axis axis, const Dyadic& at, const Interval& span);

  /// Adds many lines at once and updates the functions. The result must be a mesh, but R1 and R2
  /// are not asked for. Like the two rules, it takes about linear time in the whole space.
  void add_lines(std::span<const Meshline> lines);

  friend bool operator==(const Space&, const Space&) = default;

 private:
  void refine_to(Mesh finer, std::span<const Meshline> changed);

  Mesh mesh_;
  FunctionList functions_;
};

/// Throws InputError unless `spline` has the mesh's degree and lies in its domain.
void require_valid(const BSpline& spline, const Mesh& mesh);

/// The space with x and y exchanged.
Space transposed(const Space& space);

}  // namespace eglr
