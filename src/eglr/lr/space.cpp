#include "eglr/space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <ranges>
#include <utility>

#include "eglr/base/invariant.hpp"
#include "eglr/basics.hpp"
#include "eglr/lr/splitting.hpp"
#include "eglr/lr/table_builder.hpp"

namespace eglr {

void require_valid(const BSpline& spline, const Mesh& mesh) {
  nd::require_valid(spline, mesh.degree(), mesh.domain());
}

Space::Space(Mesh mesh)
    : mesh_(std::move(mesh)), functions_(sorted_table(lr_bsplines(mesh_), mesh_.degree())) {}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the vector is freed when this returns
Space::Space(Mesh mesh, std::vector<Function> functions) : mesh_(std::move(mesh)) {
  for (const Function& function : functions) require_valid(function.spline, mesh_);
  functions_ = FunctionList(sorted_table(functions, mesh_.degree()));
}

Space Space::from_table(Mesh mesh, FunctionTable table) {
  require_valid(table, mesh.degree(), mesh.domain());
  return of_table(std::move(mesh), std::move(table));
}

Space Space::of_table(Mesh mesh, FunctionTable table) {
  if (asserts_invariants) require_valid(table, mesh.degree(), mesh.domain());
  Space space(std::move(mesh), {});
  space.functions_ = FunctionList(std::move(table));
  return space;
}

void Space::raise_multiplicity(Axis axis, const Coordinate& at, const Interval& span) {
  Meshline line{axis, at, span, 1};
  require_valid(line, mesh_.degree());
  const int present = mesh_.multiplicity(axis, at, span);
  if (present == 0) throw InputError("the line " + to_string(line) + " is not on the mesh");
  line.multiplicity = present + 1;
  require_valid(line, mesh_.degree());
  for (const Meshline& neighbour : mesh_.lines_meeting(axis, at, span)) {
    if (neighbour.span != span) {
      throw InputError(
          fmt::format("raising {} breaks C1: it must be raised together with all of {}",
                      to_string(line), to_string(neighbour)));
    }
  }
  add_lines({&line, 1});
}

void Space::insert_line(Axis axis, const Coordinate& at, const Interval& span) {
  const Meshline line{axis, at, span, 1};
  Mesh finer = mesh_.with({&line, 1});
  for (const Meshline& neighbour : mesh_.lines_meeting(axis, at, span)) {
    if (neighbour.multiplicity != 1) {
      throw InputError(fmt::format("the line {} breaks C1: it meets {}, which has multiplicity {}",
                                   to_string(line), to_string(neighbour), neighbour.multiplicity));
    }
  }
  if (finer == mesh_) throw InputError("the line " + to_string(line) + " is on the mesh already");
  const auto is_traversed = [&](std::size_t i) {
    return overlaps(functions_.support(i), line.extent()) &&
           missing_knot(functions_[i].spline, finer).has_value();
  };
  if (std::ranges::none_of(std::views::iota(std::size_t{0}, functions_.size()), is_traversed)) {
    throw InputError("the line " + to_string(line) + " breaks R2: it traverses no support");
  }
  refine_to(std::move(finer), {&line, 1});
}

void Space::add_lines(std::span<const Meshline> lines) { refine_to(mesh_.with(lines), lines); }

void Space::refine_to(Mesh finer, std::span<const Meshline> changed) {
  std::vector<Box> extents;
  for (const Meshline& line : changed) extents.push_back(line.extent());
  functions_ = FunctionList(nd::split_near(
      extents, table(), [&](const BSpline& spline) { return missing_knot(spline, finer); }));
  mesh_ = std::move(finer);
}

Space transposed(const Space& space) {
  std::vector<Function> functions = FunctionList(space.function_list()).release();
  for (Function& function : functions) std::swap(function.spline.x, function.spline.y);
  return {transposed(space.mesh()), std::move(functions)};
}

}  // namespace eglr
