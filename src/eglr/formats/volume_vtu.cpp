#include <array>
#include <map>
#include <ostream>

#include "eglr/formats/precision.hpp"
#include "eglr/formats/vtk_text.hpp"
#include "eglr/formats/vtu.hpp"
#include "eglr/lr/start.hpp"
#include "eglr/lr/survey.hpp"
#include "eglr/volume_refine.hpp"

namespace eglr::volumes {

Warnings write_vtu(std::ostream& out, const Space& space) {
  constexpr int vtk_hexahedron = 12;
  const BasicSurvey<3> survey(space, Workers(one_thread));
  const Grid& grid = survey.grid();
  std::map<PerAxis<Tick, 3>, std::size_t> numbers;
  std::vector<PerAxis<Tick, 3>> vertices;
  std::vector<std::size_t> corners;
  for (const TickBox& box : grid.boxes()) {
    for (const Side level : both_sides) {
      for (const PerAxis<Side>& corner : anticlockwise) {
        const PerAxis<Tick, 3> at{box[Axis::x][corner.x], box[Axis::y][corner.y],
                                  box[Axis::z][level]};
        const auto [entry, is_new] = numbers.try_emplace(at, vertices.size());
        if (is_new) vertices.push_back(at);
        corners.push_back(entry->second);
      }
    }
  }

  const std::size_t boxes = grid.boxes().size();
  const BasicRoots<3> roots(settings_of(space.mesh()).start);
  write_vtk_grid(
      out, {vertices.size(), boxes, 8, vtk_hexahedron},
      [&](std::size_t i) {
        const auto axis = static_cast<Axis>(i % 3);
        return Rational(grid.value(axis, vertices[i / 3][axis])).to_double();
      },
      [&](std::size_t i) { return corners[i]; },
      [&](std::size_t i) { return roots.level_of(grid.value(grid.boxes()[i])); },
      [&](std::size_t i) { return survey.functions_on(static_cast<Index>(i)).size(); });
  out << vtk_closing;
  return warnings_on_doubles(knots_by_axis(space));
}

}  // namespace eglr::volumes
