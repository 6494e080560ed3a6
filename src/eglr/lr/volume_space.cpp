#include <optional>
#include <utility>

#include "eglr/lr/planes.hpp"
#include "eglr/lr/splitting.hpp"

namespace eglr::volumes {

namespace {

/// Any would do; the one with the fewest binary places saves the most splits.
std::optional<MissingKnot> missing_plane(const BSpline& spline, const Mesh& mesh) {
  const Planes& planes = mesh.planes();
  const TickBox region = planes.around(nd::support(spline));
  std::optional<MissingKnot> found;
  for (const Axis axis : all_axes<3>) {
    for (Tick tick = region[axis].low + 1; tick < region[axis].high; ++tick) {
      const Coordinate& at = planes.ticks[axis].value(tick);
      if (found && found->at.twos() >= at.twos()) continue;
      const int present = planes.across[axis][tick].multiplicity(section(region, axis));
      if (present > 0 && present > multiplicity(spline[axis], at)) found = MissingKnot{axis, at};
    }
  }
  return found;
}

}  // namespace

std::vector<Function> split_to_minimal_support(std::vector<Function> functions, const Mesh& mesh) {
  return nd::split_all(std::move(functions),
                       [&](const BSpline& spline) { return missing_plane(spline, mesh); });
}

Space::Space(Mesh mesh) : mesh_(std::move(mesh)) {
  table_ = std::make_shared<const FunctionTable>(sorted_table(
      split_to_minimal_support(nd::bernstein_basis(mesh_.degree(), mesh_.domain()), mesh_),
      mesh_.degree()));
}

Space::Space(Mesh mesh, const std::vector<Function>& functions) : mesh_(std::move(mesh)) {
  for (const Function& function : functions)
    nd::require_valid(function.spline, mesh_.degree(), mesh_.domain());
  table_ = std::make_shared<const FunctionTable>(sorted_table(functions, mesh_.degree()));
}

Space Space::of_table(Mesh mesh, FunctionTable table) {
  Space space(std::move(mesh), {});
  space.table_ = std::make_shared<const FunctionTable>(std::move(table));
  return space;
}

void Space::add_rectangles(std::span<const Rectangle> rectangles) {
  Mesh finer = mesh_.with(rectangles);
  std::vector<Box> extents;
  for (const Rectangle& rectangle : rectangles) extents.push_back(rectangle.box);
  table_ = std::make_shared<const FunctionTable>(nd::split_near(
      extents, *table_, [&](const BSpline& spline) { return missing_plane(spline, finer); }));
  mesh_ = std::move(finer);
}

bool operator==(const Space& a, const Space& b) {
  return a.mesh_ == b.mesh_ && have_equal_rows(a.table(), b.table());
}

}  // namespace eglr::volumes
