#include <fmt/format.h>

#include "eglr/lr/any_axes.hpp"
#include "eglr/lr/planes.hpp"

namespace eglr::volumes {

bool Slice::meets(const Box& box, const Box& domain) const {
  const auto& [low, high] = box[axis];
  return at == high ? high == domain[axis].high : low <= at && at < high;
}

eglr::Box Slice::section(const Box& box) const {
  return {box[axes_across(axis).x], box[axes_across(axis).y]};
}

eglr::Mesh slice_of(const Mesh& mesh, const Slice& slice) {
  if (!slice.meets(mesh.domain(), mesh.domain())) {
    throw InputError(fmt::format("the slice {} = {} misses the domain {}", letter(slice.axis),
                                 slice.at.to_string(), eglr::to_string(mesh.domain())));
  }
  const PerAxis<Axis> kept = axes_across(slice.axis);
  std::vector<Meshline> lines;
  for (const auto& [axis, box, multiplicity] : mesh.rectangles()) {
    if (axis == slice.axis || !slice.meets(box, mesh.domain())) continue;
    lines.push_back(Shapes<2>::wall(axis == kept.x ? Axis::x : Axis::y, box[axis].low,
                                    slice.section(box), multiplicity));
  }
  return {{mesh.degree()[kept.x], mesh.degree()[kept.y]}, std::move(lines)};
}

}  // namespace eglr::volumes
