#include "eglr/lr/volume_grid.hpp"

#include <utility>

namespace eglr::volumes {

Grid::Grid(const Mesh& mesh, const Workers& workers, PerAxis<Knots, 3> further)
    : Grid(Planes::of(mesh.rectangles(), std::move(further)), mesh, workers) {}

Grid::Grid(Planes planes, const Mesh& mesh, const Workers& workers)
    : GridBase(mesh, workers, planes.ticks), planes_(std::move(planes)), partition_(planes_) {}

}  // namespace eglr::volumes
