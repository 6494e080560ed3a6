#include "eglr/space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <ranges>
#include <utility>

#include "eglr/base/invariant.hpp"
#include "eglr/basics.hpp"
#include "eglr/lr/box_index.hpp"
#include "eglr/lr/table_builder.hpp"

namespace eglr {

namespace {

/// Both tables must be sorted and have the same coordinates. A B-spline that is in both gets the
/// sum of its weights.
FunctionTable sum_of(const FunctionTable& first, const FunctionTable& second) {
  FunctionTable sum{first.degree, first.coordinates, {}};
  sum.table.reserve(first.table.size() + second.table.size());
  sum.weights.reserve(first.size() + second.size());
  const auto add = [&](const FunctionTable& from, std::size_t row) {
    sum.table.insert(sum.table.end(), from.row(row).begin(), from.row(row).end());
    sum.weights.push_back(from.weight(row));
  };
  const std::size_t end = first.size();
  std::size_t next = 0;
  for (std::size_t row = 0; row < second.size(); ++row) {
    while (next < end && std::ranges::lexicographical_compare(first.row(next), second.row(row))) {
      add(first, next++);
    }
    add(second, row);
    if (next < end && std::ranges::equal(first.row(next), second.row(row))) {
      sum.weights.back() += first.weight(next++);
    }
  }
  while (next < end) add(first, next++);
  return sum;
}

/// Gives both tables the coordinates of both.
void share_coordinates(FunctionTable& first, FunctionTable& second) {
  PerAxis<Ticks> ticks;
  for (const Axis axis : both_axes) {
    Knots all;
    std::ranges::merge(first.coordinates[axis], second.coordinates[axis], std::back_inserter(all));
    ticks[axis] = Ticks(std::move(all));
  }
  for (FunctionTable* table : {&first, &second}) {
    renumber(*table,
             {ticks_for(table->coordinates.x, ticks.x), ticks_for(table->coordinates.y, ticks.y)});
    table->coordinates = {ticks.x.values(), ticks.y.values()};
  }
}

FunctionTable table_of(const std::vector<Function>& functions, const Degree& degree) {
  TableBuilder builder;
  for (const Function& function : functions) builder.add(function);
  FunctionTable table = std::move(builder).finish(degree);
  sort_rows(table);
  return table;
}

}  // namespace

void require_valid(const BSpline& spline, const Mesh& mesh) {
  require_valid(spline, mesh.degree());
  if (!contains(mesh.domain(), support(spline))) {
    throw InputError(to_string(spline) + " leaves the domain " + to_string(mesh.domain()));
  }
}

Space::Space(Mesh mesh)
    : mesh_(std::move(mesh)), functions_(table_of(lr_bsplines(mesh_), mesh_.degree())) {}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the vector is freed when this returns
Space::Space(Mesh mesh, std::vector<Function> functions) : mesh_(std::move(mesh)) {
  for (const Function& function : functions) require_valid(function.spline, mesh_);
  functions_ = FunctionList(table_of(functions, mesh_.degree()));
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
  const BoxIndex<Coordinate> changes(extents);

  FunctionTable kept{mesh_.degree(), table().coordinates, {}};
  std::vector<Function> touched;
  for (std::size_t i = 0; i < functions_.size(); ++i) {
    if (changes.overlaps_any(functions_.support(i))) {
      touched.push_back(functions_[i]);
      continue;
    }
    kept.table.insert(kept.table.end(), table().row(i).begin(), table().row(i).end());
    if (!table().weights.empty()) kept.weights.push_back(table().weights[i]);
  }
  FunctionTable parts = table_of(split_to_minimal_support(std::move(touched), finer), kept.degree);
  share_coordinates(kept, parts);
  functions_ = FunctionList(sum_of(kept, parts));
  mesh_ = std::move(finer);
}

Space transposed(const Space& space) {
  std::vector<Function> functions = FunctionList(space.function_list()).release();
  for (Function& function : functions) std::swap(function.spline.x, function.spline.y);
  return {transposed(space.mesh()), std::move(functions)};
}

}  // namespace eglr
