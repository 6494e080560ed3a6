#include "eglr/lr/space.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "eglr/exact/error.hpp"
#include "eglr/lr/box_index.hpp"
#include "eglr/lr/knot_insertion.hpp"

namespace eglr {

namespace {

/// Merges two sorted lists; a B-spline that is in both gets the sum of its weights.
std::vector<Function> sum_of(std::vector<Function> first, std::vector<Function> second) {
  std::vector<Function> sum;
  sum.reserve(first.size() + second.size());
  auto next = first.begin();
  for (Function& function : second) {
    while (next != first.end() && next->spline < function.spline) sum.push_back(std::move(*next++));
    if (next != first.end() && next->spline == function.spline) function.weight += (next++)->weight;
    sum.push_back(std::move(function));
  }
  std::move(next, first.end(), std::back_inserter(sum));
  return sum;
}

}  // namespace

void require_valid(const BSpline& spline, const Mesh& mesh) {
  require_valid(spline, mesh.degree());
  if (!contains(mesh.domain(), support(spline))) {
    throw InputError(to_string(spline) + " leaves the domain " + to_string(mesh.domain()));
  }
}

Space::Space(Mesh mesh) : mesh_(std::move(mesh)), functions_(lr_bsplines(mesh_)) {}

Space::Space(Mesh mesh, std::vector<Function> functions) : mesh_(std::move(mesh)) {
  for (const Function& function : functions) require_valid(function.spline, mesh_);
  if (!std::ranges::is_sorted(functions)) std::ranges::sort(functions);
  functions_ = FunctionList(std::move(functions));
}

Space Space::from_table(Mesh mesh, CompactBasis table) {
  require_valid(table, mesh.degree(), mesh.domain());
  Space space(std::move(mesh), {});
  space.functions_ = FunctionList(std::move(table));
  return space;
}

void Space::raise_multiplicity(Axis axis, const Dyadic& at, const Interval& span) {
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

void Space::insert_line(Axis axis, const Dyadic& at, const Interval& span) {
  const Meshline line{axis, at, span, 1};
  Mesh finer = mesh_.with({&line, 1});
  for (const Meshline& neighbour : mesh_.lines_meeting(axis, at, span)) {
    if (neighbour.multiplicity != 1) {
      throw InputError(fmt::format("the line {} breaks C1: it meets {}, which has multiplicity {}",
                                   to_string(line), to_string(neighbour), neighbour.multiplicity));
    }
  }
  if (finer == mesh_) throw InputError("the line " + to_string(line) + " is on the mesh already");
  const auto is_traversed = [&](const Function& function) {
    return overlaps(support(function.spline), line.extent()) &&
           missing_knot(function.spline, finer).has_value();
  };
  if (std::ranges::none_of(functions(), is_traversed)) {
    throw InputError("the line " + to_string(line) + " breaks R2: it traverses no support");
  }
  refine_to(std::move(finer), {&line, 1});
}

void Space::add_lines(std::span<const Meshline> lines) { refine_to(mesh_.with(lines), lines); }

void Space::refine_to(Mesh finer, std::span<const Meshline> changed) {
  std::vector<Box> extents;
  for (const Meshline& line : changed) extents.push_back(line.extent());
  const BoxIndex<Dyadic> changes(extents);

  std::vector<Function> kept;
  std::vector<Function> touched;
  for (Function& function : functions_.release()) {
    const bool is_touched = changes.overlaps_any(support(function.spline));
    (is_touched ? touched : kept).push_back(std::move(function));
  }
  mesh_ = std::move(finer);
  functions_ =
      FunctionList(sum_of(std::move(kept), split_to_minimal_support(std::move(touched), mesh_)));
}

Space transposed(const Space& space) {
  std::vector<Function> functions = space.functions();
  for (Function& function : functions) std::swap(function.spline.x, function.spline.y);
  return {transposed(space.mesh()), std::move(functions)};
}

}  // namespace eglr
